import { Crowd, LONGEST_PLAIN } from '../features/long-chains/indexed-chain.js';
import type { CallableOrId } from '../features/long-chains/search.js';
import { fits, goesBefore, isRemoved, type Entry, type Query } from './entry.js';
import type { Key } from './names.js';

const NONE: Entry[] = [];

/**
 * The entries of one name, in run order. They change in place, unless `isRead` says that a run may
 * be holding their array.
 */
export class Chain {
  /** The next chain of a small table. */
  next: Chain | undefined = undefined;
  /** What the JIT keeps about a busy chain. Hidden. */
  declare compiled?: { isStale: boolean };

  constructor(
    readonly name: Key,
    private held: Entry[] | Crowd,
  ) {}

  get size(): number {
    return this.held.length;
  }

  get entries(): readonly Entry[] {
    const { held } = this;
    return Array.isArray(held) ? held : held.entries;
  }

  findAll(handle: CallableOrId | undefined, query?: Query): Entry[] {
    return this.candidates(handle, query).filter((entry) => fits(entry, handle, query));
  }

  findFirst(handle: CallableOrId): Entry | undefined {
    return this.candidates(handle, undefined).find((entry) => fits(entry, handle, undefined));
  }

  findLast(handle: CallableOrId, query?: Query): Entry | undefined {
    const entries = this.candidates(handle, query);
    for (let index = entries.length - 1; index >= 0; index--) {
      if (fits(entries[index], handle, query)) return entries[index];
    }
    return undefined;
  }

  /** The entries of the lowest priority that is greater than this one. */
  following(priority: number): readonly Entry[] {
    const { held } = this;
    if (!Array.isArray(held)) return held.following(priority);
    const first = held.find((entry) => entry.priority > priority);
    return held.filter((entry) => entry.priority === first?.priority);
  }

  add(entry: Entry, prepend: boolean, isRead: boolean): void {
    this.touch();
    const { held } = this;
    if (!Array.isArray(held)) return held.add(entry, prepend);
    // Most chains stop at two entries, and `push` would make room for seventeen.
    const entries = held.length === 1 ? [held[0], entry] : appended(held, entry, isRead);
    let index = entries.length - 1;
    for (; index > 0 && goesBefore(entry, entries[index - 1], prepend); index--) {
      entries[index] = entries[index - 1];
    }
    entries[index] = entry;
    this.held = entries.length > LONGEST_PLAIN ? new Crowd(entries) : entries;
  }

  /** Takes out an entry that is marked as removed. */
  remove(entry: Entry, isRead: boolean): void {
    this.touch();
    const { held } = this;
    if (!Array.isArray(held) && held.length > LONGEST_PLAIN + 1) return held.remove(entry);
    const entries = Array.isArray(held) && !isRead ? held : this.entries.slice();
    // By its mark, because a `Proxy` around the emitter may give one entry several identities.
    let index = entries.length - 1;
    while (!isRemoved(entries[index])) index--;
    for (; index + 1 < entries.length; index++) entries[index] = entries[index + 1];
    entries.pop();
    this.held = entries;
  }

  /** Takes a new array, in run order. */
  replace(entries: Entry[]): void {
    this.touch();
    this.held = entries.length > LONGEST_PLAIN ? new Crowd(entries) : entries;
  }

  /** Empties the chain for good. */
  clear(): void {
    this.touch();
    this.held = NONE;
  }

  /** Notes that the chain, or how one of its entries is called, has changed. */
  touch(): void {
    if (this.compiled === undefined) return;
    this.compiled.isStale = true;
    this.compiled = undefined;
  }

  /** Entries in run order, among which are all that fit. */
  private candidates(handle: CallableOrId | undefined, query: Query | undefined): readonly Entry[] {
    const { held } = this;
    return Array.isArray(held) ? held : held.candidates(handle, query);
  }
}

function appended(entries: Entry[], entry: Entry, isRead: boolean): Entry[] {
  const writable = isRead ? entries.slice() : entries;
  writable.push(entry);
  return writable;
}
