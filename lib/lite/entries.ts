// Finding and removing the entries of the lite emitter.
import type { Callable, Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { entriesOf, findChain, namesOf, removeEntry, type Table } from '../core/table.js';
import { toKey, toNumber } from './arguments.js';

/** A missing callback or priority matches any. */
export function matches(entry: Entry, callback?: Callable, priority = entry.priority): boolean {
  const isOfCallback =
    !callback || entry.callback === callback || entry.callback.listener === callback;
  return isOfCallback && entry.priority === priority;
}

export function findAll(table: Table, name: Key, callback?: Callable, priority?: number): Entry[] {
  return entriesOf(table, name).filter((entry) => matches(entry, callback, priority));
}

/** `which` is a name and perhaps a priority, or empty for every name. */
export function removeAll(table: Table, which: unknown[], callback?: Callable): void {
  const priority = which[1] === undefined ? undefined : toNumber(which[1]);
  for (const name of which.length > 0 ? [toKey(which[0])] : namesOf(table)) {
    for (const entry of findAll(table, name, callback, priority).reverse()) {
      removeEntry(table, findChain(table, name)!, entry);
    }
  }
}
