import { ALL } from '../../core/names.js';
import { runEmit } from '../../core/run-emit.js';
import type { Table } from '../../core/table.js';
import { beforeRun, unheard } from '../emitting.js';
import type { Emitter } from '../state.js';
import { callListeners } from './call-listeners.js';

/**
 * `emit('error')`, with one habit of Node's that code can depend on: if an `errorMonitor` listener
 * empties the whole emitter, as a teardown would, the error still goes to the listeners it had.
 */
export function emitError(emitter: Emitter, table: Table, ...args: unknown[]): boolean {
  const before = table.list('error');
  beforeRun(emitter, 'error', args);
  if (before.length > 0 && table.names().length === 0) {
    callListeners(table, before, emitter, 'error', ...args);
    return true;
  }
  runEmit(table, ALL, emitter, 'error', ...args);
  return runEmit(table, 'error', emitter, ...args) || unheard(emitter, 'error', args);
}
