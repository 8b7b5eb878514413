import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';

/** The text of the block, on a page of the manual, whose first line names this file. */
export function recipe(file, page = 'recipes') {
  const text = readFileSync(join(ROOT, `docs/${page}.md`), 'utf8');
  const blocks = [...text.matchAll(/^```(?:java|type)script\n\/\/ (\S+)\n(.*?)^```/gms)];
  const block = blocks.find(([, name]) => name === file);
  return block?.[2] ?? expect.fail(`The page has no recipe for ${file}`);
}
