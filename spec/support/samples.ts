import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '.';

/** The `js` and `ts` blocks of a page. A `text` block right after one is what it prints. */
export function samplesOf(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(js|ts)\n(.*?)^```\n(?:\n```text\n(.*?)\n```)?/gms)].map(
    (match) => ({
      line: text.slice(0, match.index).split('\n').length,
      language: match[1],
      code: match[2],
      prints: match[3] ?? '',
    }),
  );
}
