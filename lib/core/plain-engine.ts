// The engine that browser bundles get in place of `engine.ts`: the same behaviour in the fewest bytes.
import type * as tuned from './engine.js';
import { PlainTable } from './plain-table.js';

export { runActions, runFilters } from './run-sync.js';

export const createTable: typeof tuned.createTable = () => new PlainTable();

export const watch: typeof tuned.watch = ({ signal }, expire) => {
  signal?.addEventListener('abort', expire);
  return () => signal?.removeEventListener('abort', expire);
};
