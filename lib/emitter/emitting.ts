// What Node adds around a run: the rules of `error`.
import { Chain } from '../core/chain.js';
import { coreOfTable } from '../core/core.js';
import { keyOf, type Key } from '../core/names.js';
import { runEmit } from '../core/run-emit.js';
import type { Table } from '../core/table.js';
import { ALL } from '../features/special-names.js';
import { statics, throwUnhandled } from './node-internals/borrowed.js';
import { TABLE, type Emitter } from './state.js';

/** `emit` of `error`, or on a table where other names may have a part in it. */
export function emitWithExtras(
  emitter: Emitter,
  table: Table,
  name: unknown,
  ...args: unknown[]
): boolean {
  const orphaned = name === 'error' ? monitorError(emitter, table, ...args) : undefined;
  if (name === 'error') table = emitter[TABLE] ?? table;
  if (table.hears(ALL) && name !== ALL)
    runEmit(table, lineupIn(table, ALL)!, emitter, ALL, name, ...args);
  const chain = orphaned ?? lineupIn(table, keyOf(name));
  const isUnhandled = name === 'error' && !orphaned && !(chain && mayHandleError(table));
  if (chain !== undefined) runEmit(table, chain, emitter, name, ...args);
  return isUnhandled ? throwUnhandled(emitter, ...args) : chain !== undefined;
}

function lineupIn(table: Table, name: Key): Chain | undefined {
  return table.merges ? coreOfTable(table).action.lineupOf(name) : table.find(name);
}

/** Whether a run of `error` that calls anything has handled it. A pattern's callback does not. */
export function mayHandleError(table: Table): boolean {
  return !table.merges || table.find('error') !== undefined;
}

/**
 * Tells `errorMonitor` of an error. If that empties the whole emitter, as a teardown would, Node
 * still gives the error to the listeners it had. Those are returned then.
 */
export function monitorError(
  emitter: Emitter,
  table: Table,
  ...args: unknown[]
): Chain | undefined {
  if (table.find(statics.errorMonitor) === undefined) return undefined;
  const before = table.list('error').slice();
  emitter.emit(statics.errorMonitor, ...args);
  return before.length > 0 && emitter[TABLE]!.size === 0 ? new Chain('error', before) : undefined;
}
