import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';

/** The text of the recipe whose first line names this file. */
export function recipe(file) {
  const page = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8');
  const blocks = [...page.matchAll(/^```javascript\n\/\/ (\S+)\n(.*?)^```/gms)];
  const block = blocks.find(([, name]) => name === file);
  return block?.[2] ?? expect.fail(`The page has no recipe for ${file}`);
}
