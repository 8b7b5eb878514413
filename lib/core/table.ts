import type { Core } from './core.js';
import { fits, type Entry, type Query } from './entry.js';
import type { ByName, HookName, Key } from './names.js';

/** For each name, its chain: the entries in run order. An emitter's whole state is one table. */
export interface Table {
  /** For a table of actions, the core that it belongs to, once something has needed one. */
  core?: Core;
  /** The names that have had an emitter's leak warning. */
  warned?: ByName<boolean>;
  /**
   * The chain as an array that never changes, so a run can keep it as a snapshot.
   * Given a query, the table may leave out entries that cannot fit, and the array is for now only.
   */
  list(name: HookName, query?: Query): readonly Entry[];
  size(name: HookName): number;
  includes(name: HookName, entry: Entry): boolean;
  /** The names with entries, in the order of an object's keys, which is Node's order. */
  names(): Key[];
  /** Adds an entry in its place, and counts it in `additions`. */
  add(name: HookName, entry: Entry): void;
  /** Removes an entry that it holds. A name with no entries leaves nothing behind. */
  remove(name: HookName, entry: Entry): void;
}

/** Entries ever added to any table, by which a run in progress notices new ones. */
export const additions = { count: 0 };

/** Says whether the entry was still there. */
export function removeEntry(table: Table, name: HookName, entry: Entry): boolean {
  if (!table.includes(name, entry)) return false;
  table.remove(name, entry);
  entry.details?.cleanUp?.();
  return true;
}

export function findAll(table: Table | undefined, name: HookName, query: Query = {}): Entry[] {
  return table?.list(name, query).filter((entry) => fits(entry, query)) ?? [];
}

export function findLast(
  table: Table | undefined,
  name: HookName,
  query: Query,
): Entry | undefined {
  return table?.list(name, query).findLast((entry) => fits(entry, query));
}

/** Says whether there was an entry to remove. */
export function removeAll(table: Table | undefined, name: HookName, query?: Query): boolean {
  return findAll(table, name, query)
    .map((entry) => removeEntry(table!, name, entry))
    .includes(true);
}
