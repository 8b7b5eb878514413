import type { Entry } from '../../core/entry.js';
import { jit } from '../../core/jit/slot.js';
import type { HookName } from '../../core/names.js';
import { endsRun } from '../../core/stop.js';
import type { Table } from '../../core/table.js';
import type { Emitter } from '../state.js';

/** The loop of `runEmit`, for entries that the caller has in hand, and without its closure. */
export function callListeners(
  table: Table,
  entries: readonly Entry[],
  emitter: Emitter,
  name: HookName,
  ...args: unknown[]
): void {
  const compiled = jit.forEmit?.(entries, args.length, table, name);
  if (compiled !== undefined) return void compiled(emitter, name, ...args);
  for (let index = 0; index < entries.length; index++) {
    const result: unknown = Reflect.apply(entries[index].run, emitter, args);
    if (result !== undefined && endsRun(result, emitter, name, ...args)) break;
  }
}
