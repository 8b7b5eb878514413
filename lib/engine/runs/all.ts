// Callbacks on `ALL` come first in each tracked run, and get its name before its arguments.
// They only observe: their results count for nothing, and a `stop()` ends only their part.
import { NO_ENTRIES } from '../../core/chain.js';
import { nextEntry, type Run } from '../../core/run.js';
import { findChain } from '../../core/table.js';
import { resolve } from '../chains/resolver.js';
import type { Registry } from '../engine.js';
import { ALL } from '../special-names.js';

/** Whether the run is calling the callbacks on `ALL` at the moment. */
export function isCallingAll({ name, resume }: Run): boolean {
  return resume !== undefined || name === ALL;
}

export function callAllFirst(registry: Registry, run: Run): void {
  const { name, args, isFilter } = run;
  if (name === ALL && isFilter) Object.assign(run, { isFilter: false, outcome: args[0] });
  if (name === ALL || findChain(registry.table, ALL) === undefined) return;
  run.entries = resolve(registry, ALL)!.entries;
  run.args = [name, ...args];
  run.isFilter = false;
  run.resume = () => {
    // The chain as the callbacks on `ALL` have left it.
    run.entries = resolve(registry, name)?.entries ?? NO_ENTRIES;
    run.index = 0;
    run.revision = registry.revision;
    run.args = args;
    run.isFilter = isFilter;
    run.resume = undefined;
    if (typeof run.outcome === 'boolean') run.outcome = run.entries.length > 0;
    return nextEntry(run);
  };
}
