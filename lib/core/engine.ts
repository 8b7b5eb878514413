// The parts of the core that exist twice. These are tuned for speed and scale; a browser bundle gets
// `plain-engine.ts` in place of this file. The two behave alike, and the tests run on both.
import type { Table } from './table.js';
import { TunedTable } from './tuned/table.js';

export { runActions, runFilters } from './tuned/run-sync.js';
export { watch } from './tuned/watch.js';

export function createTable(): Table {
  return new TunedTable();
}
