import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';

export const readPage = (page) => readFileSync(join(ROOT, `docs/${page}.md`), 'utf8');

/** The blocks of a page of the manual whose first line names a file, by that name. */
export function filesOn(page) {
  const blocks = readPage(page).matchAll(/^```(?:java|type)script\n\/\/ (\S+)\n(.*?)^```/gms);
  return Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
}

export function recipe(file, page = 'recipes') {
  return filesOn(page)[file] ?? expect.fail(`The page has no recipe for ${file}`);
}
