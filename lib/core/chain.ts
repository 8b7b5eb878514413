import { isRemoved, type Entry } from './entry.js';
import type { Key } from './names.js';

/**
 * A chain is one name and the array of its entries, in the order that they run. A run loops over the
 * array that it started with, so while a run is in progress, a change is made to a copy of the array.
 */
export interface Chain {
  readonly name: Key;
  entries: Entries;
  /** The chain of another name. A small table keeps its chains in a linked list. */
  next: Chain | undefined;
  index?: ChainIndex;
}

/** The JIT keeps compiled code in `cache`. An array with a cache is never changed. */
export type Entries = readonly Entry[] & { cache?: unknown };

/**
 * A very long chain is slow to change as an array, so the engine gives it an index that does
 * the adding and removing. `chain.entries` is then a getter that asks the index.
 */
export interface ChainIndex {
  readonly size: number;
  add(entry: Entry, prepend: boolean): void;
  remove(entry: Entry): void;
  /** The entries of the smallest priority that is greater than this one. */
  after(priority: number): Entries;
}

export const NO_ENTRIES: Entries = [];

export function sizeOf(chain: Chain): number {
  return chain.index === undefined ? chain.entries.length : chain.index.size;
}

/** The entries of greater priority. An index gives one priority at a time, so ask again after each. */
export function entriesAfter(chain: Chain | undefined, priority: number): Entries {
  if (chain === undefined) return NO_ENTRIES;
  return chain.index?.after(priority) ?? chain.entries.filter((entry) => entry.priority > priority);
}

/** Puts an entry last among those of its priority, or first if it is prepended. */
export function insert(chain: Chain, entry: Entry, prepend: boolean, mustCopy: boolean): void {
  if (chain.index !== undefined) return chain.index.add(entry, prepend);
  const last = chain.entries[chain.entries.length - 1];
  // Few chains grow past two entries, and on `push` V8 would reserve memory for seventeen.
  if (chain.entries.length === 1) chain.entries = [last, entry];
  else writable(chain, mustCopy).push(entry);
  if (last !== undefined && (prepend || entry.priority < last.priority))
    moveForward(chain.entries as Entry[], entry, prepend);
}

/** Moves the last entry to its place. */
function moveForward(entries: Entry[], entry: Entry, prepend: boolean): void {
  let place = entries.length - 1;
  for (; place > 0; place--) {
    const { priority } = entries[place - 1];
    if (prepend ? priority < entry.priority : priority <= entry.priority) break;
    entries[place] = entries[place - 1];
  }
  entries[place] = entry;
}

/** Takes out an entry that has just been marked as removed. */
export function takeOut(chain: Chain, entry: Entry, mustCopy: boolean): void {
  if (chain.index !== undefined) return chain.index.remove(entry);
  const entries = writable(chain, mustCopy);
  let place = entries.length - 1;
  // Only this entry has the mark. `===` would miss it if a user has wrapped the emitter in a deep `Proxy`.
  while (!isRemoved(entries[place])) place--;
  for (; place + 1 < entries.length; place++) entries[place] = entries[place + 1];
  entries.pop();
}

function writable(chain: Chain, mustCopy: boolean): Entry[] {
  if (mustCopy || chain.entries.cache !== undefined) chain.entries = chain.entries.slice();
  return chain.entries as Entry[];
}
