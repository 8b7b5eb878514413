// Long chains. The core scans a chain's array to change or search it. For 100,000
// listeners that would take minutes, so a long chain gets an index that does both in constant time.
import type { Chain, ChainIndex } from '../../../core/chain.js';
import { unwrap, type Callable, type Entry } from '../../../core/entry.js';
import { hide } from '../../../util/hidden.js';
import { registrationOf } from '../../callbacks/registration.js';
import { EntryIndex, type KeysOf } from './entry-index.js';
import { EntryList } from './entry-list.js';

/** Up to this length, copying and scanning cost less than an index. */
export const LONGEST_PLAIN = 256;

/** What the entries that are being looked for have. A missing field matches anything. */
export interface Keys {
  readonly callback?: Callable | undefined;
  readonly id?: string | undefined;
  readonly context?: unknown;
  readonly priority?: number | undefined;
}

const KEYS_OF: Record<keyof Keys, KeysOf> = {
  id: (entry) => [registrationOf(entry)?.given.id],
  callback: ({ callback }) => [...new Set([callback, unwrap(callback)])],
  context: (entry) => [entry.options?.context],
  priority: (entry) => [entry.priority],
};

/** The index is hidden and `entries` still shows, so the chain compares and clones as a plain one. */
export function ensureIndex(chain: Chain): IndexedChain {
  if (chain.index === undefined) {
    hide(chain, 'index', new IndexedChain(chain.entries));
    Object.defineProperty(chain, 'entries', { get: readEntries, set: writeEntries });
  }
  return chain.index as IndexedChain;
}

function readEntries(this: Chain): readonly Entry[] {
  return (this.index as IndexedChain).entries;
}

function writeEntries(this: Chain, entries: readonly Entry[]): void {
  this.index = new IndexedChain(entries);
}

export class IndexedChain implements ChainIndex {
  private readonly all: EntryList;
  /** The array that runs get, which must never change. */
  private snapshot: readonly Entry[] | undefined = undefined;
  /** Each is built when it is first needed. */
  private readonly indexes = new Map<keyof Keys, EntryIndex>();
  /** The priorities in ascending order. Some may have lost their entries since. */
  private priorities: number[] | undefined = undefined;

  constructor(entries: readonly Entry[]) {
    this.all = new EntryList(entries);
  }

  get size(): number {
    return this.all.size;
  }

  get entries(): readonly Entry[] {
    return (this.snapshot ??= this.all.read().slice());
  }

  add(entry: Entry, prepend: boolean): void {
    this.snapshot = undefined;
    this.all.add(entry, prepend);
    for (const index of this.indexes.values()) index.add(entry, prepend);
    if (this.priorities === undefined) return;
    const place = countUpTo(this.priorities, entry.priority);
    const isNew = this.priorities[place - 1] !== entry.priority;
    if (isNew) this.priorities.splice(place, 0, entry.priority);
  }

  remove(entry: Entry): void {
    this.snapshot = undefined;
    this.all.remove(entry);
    for (const index of this.indexes.values()) index.remove(entry);
    if (this.priorities && this.priorities.length > 2 * this.size) this.priorities = undefined;
  }

  after(priority: number): readonly Entry[] {
    const priorities = (this.priorities ??= [...new Set(this.entries.map((e) => e.priority))]);
    for (let place = countUpTo(priorities, priority); place < priorities.length; place++) {
      const entries = this.candidates({ priority: priorities[place] });
      if (entries.length > 0) return entries.slice();
    }
    return [];
  }

  /** The shortest list that one of the keys gives, in run order. Not all of it need have the others. */
  candidates(keys: Keys): readonly Entry[] {
    let shortest = this.all;
    for (const kind of Object.keys(KEYS_OF) as (keyof Keys)[]) {
      if (keys[kind] === undefined) continue;
      if (!this.indexes.has(kind))
        this.indexes.set(kind, new EntryIndex(KEYS_OF[kind], this.entries));
      const found = this.indexes.get(kind)!.get(keys[kind]);
      if (found === undefined || !('read' in found)) return found ? [found] : [];
      if (found.size < shortest.size) shortest = found;
    }
    return shortest.read();
  }
}

/** How many of these ascending numbers are at most `limit`. */
function countUpTo(numbers: number[], limit: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
