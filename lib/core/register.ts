import { watch } from './engine.js';
import type { Details, Entry } from './entry.js';
import { duplicateId } from './errors.js';
import type { HookName } from './names.js';
import { findLast, removeEntry, type Table } from './table.js';

export function assertUnusedId(table: Table, name: HookName, id: string | undefined): undefined {
  if (id !== undefined && findLast(table, name, { handle: id })) {
    throw duplicateId('id', 'unique', id, name);
  }
}

/** Adds a callback whose options are checked and whose priority is filled in. */
export function register(
  table: Table,
  name: HookName,
  details: Details,
  isFilter?: boolean,
): Entry {
  const { callback, context, acceptedArgs } = details;
  const entry: Entry = { run: callback, priority: details.priority!, details };
  const expire = (): unknown => removeEntry(table, name, entry) && details.onExpiry?.();
  if (details.once) details.times = 1;

  // With nothing to count, cut or bind, a wrapper would only cost a call.
  if (details.skip || details.times || acceptedArgs !== undefined || context !== undefined) {
    entry.run = function (this: unknown, ...args) {
      if (details.skip && details.skip--) return isFilter ? args[0] : undefined;
      // An `emit` still holds an entry that a nested run has used up.
      if (details.times === 0) return undefined;
      if (details.times && --details.times === 0) expire();
      const accepted = args.slice(0, acceptedArgs === 0 && isFilter ? 1 : acceptedArgs);
      return Reflect.apply(callback, context === undefined ? this : context, accepted);
    };
  }
  table.add(name, entry);
  details.cleanUp = watch(details, expire, table, name, isFilter);
  return entry;
}
