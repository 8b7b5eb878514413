import { isRemoved, type Entry } from './entry.js';
import type { Key } from './names.js';

/**
 * A chain holds the entries of one name, in the order that they run. A run loops over the array that
 * it started with, so while any run is reading the table, a change is made to a copy of the array.
 */
export interface Chain {
  readonly name: Key;
  entries: Entries;
  /** The next chain in its table's list. */
  next: Chain | undefined;
  index?: ChainIndex;
}

/** The seam for a cache, such as compiled code. An array that has one is never changed. */
export type Entries = readonly Entry[] & { cache?: unknown };

/** The seam for a chain that is too long to change as an array. The index keeps `entries` true. */
export interface ChainIndex {
  readonly size: number;
  add(entry: Entry, prepend: boolean): void;
  remove(entry: Entry): void;
  /** The entries of the next priority above this one. */
  after(priority: number): Entries;
}

export const NO_ENTRIES: Entries = [];

export function sizeOf(chain: Chain): number {
  return chain.index === undefined ? chain.entries.length : chain.index.size;
}

/** The entries that run after those of this priority, or at least the first priority of them. */
export function entriesAfter(chain: Chain | undefined, priority: number): Entries {
  if (chain === undefined) return NO_ENTRIES;
  return chain.index?.after(priority) ?? chain.entries.filter((entry) => entry.priority > priority);
}

/** Puts an entry last among those of its priority, or first if it is prepended. */
export function insert(chain: Chain, entry: Entry, prepend: boolean, isRead: boolean): void {
  if (chain.index !== undefined) return chain.index.add(entry, prepend);
  // Most chains stop at two entries, and `push` would make room for seventeen.
  if (chain.entries.length === 1) chain.entries = [chain.entries[0], entry];
  else writable(chain, isRead).push(entry);
  const entries = chain.entries as Entry[];
  let place = entries.length - 1;
  for (; place > 0; place--) {
    const { priority } = entries[place - 1];
    if (prepend ? priority < entry.priority : priority <= entry.priority) break;
    entries[place] = entries[place - 1];
  }
  entries[place] = entry;
}

/** Takes out an entry that has just been marked as removed. */
export function takeOut(chain: Chain, entry: Entry, isRead: boolean): void {
  if (chain.index !== undefined) return chain.index.remove(entry);
  const entries = writable(chain, isRead);
  let place = entries.length - 1;
  // By its mark, because behind a `Proxy` an entry can have several identities.
  while (!isRemoved(entries[place])) place--;
  for (; place + 1 < entries.length; place++) entries[place] = entries[place + 1];
  entries.pop();
}

function writable(chain: Chain, isRead: boolean): Entry[] {
  if (isRead || chain.entries.cache !== undefined) chain.entries = chain.entries.slice();
  return chain.entries as Entry[];
}
