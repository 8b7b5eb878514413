import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '.';

/** The consumers that import nothing from Node. */
export const PORTABLE = [
  'typed',
  'generic',
  'hosts',
  'overrides',
  'maps',
  'unions',
  'scopes',
  'named',
];

const read = (file) => readFileSync(join(ROOT, 'spec/package/consumer', file), 'utf8');

/** The texts of these programs in `spec/package/consumer`, under this extension, and of their helper. */
export const consumers = (extension, names) => ({
  'exact.cts': read('exact.cts'),
  ...Object.fromEntries(names.map((name) => [`${name}.${extension}`, read(`${name}.ts`)])),
});
