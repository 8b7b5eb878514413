import { ALL, isPattern } from '../features/special-names.js';
import { Chain } from './chain.js';
import { markRemoved, type Registration, type Entry } from './entry.js';
import { tag } from '../features/hidden.js';
import { byName, type ByName, type Key } from './names.js';

/** Up to this many names, walking a list beats a dictionary: nothing to allocate, no name to intern. */
const FEW = 9;

/** What each pattern, constraint and rename adds to `extras`: more than all the names that hear of others. */
const MERGE = 4;

/** Hears of each change to a table, after it is made. */
export interface Observer {
  added(name: Key, entry: Entry, prepend: boolean): void;
  removed(name: Key, entry: Entry): void;
  /** Its entries are the same, but not their registrations, their functions or their order. `registration` is a new one. */
  touched(name: Key, registration?: Registration): void;
}

/**
 * For each name, its chain. An emitter's whole state is one table. Its form follows from what it
 * holds and never from its past, so that emitters with the same listeners compare equal.
 */
export class Table {
  /** Few chains are a list from here, and more are in `directory`. */
  private newest: Chain | undefined = undefined;
  private directory: { chains: ByName<Chain>; size: number } | undefined = undefined;
  /** How many runs hold an array of this table. While any does, a change copies the array. */
  readers = 0;
  /** Counts the names that hear of others, as `ALL` does, and the merges. At 0, nothing looks for either. */
  extras = 0;
  /** On a table of actions, that of the filters while it has any. So they are compared and cloned too. */
  filters: Table | undefined = undefined;
  /** Hidden, and absent until something needs a core. */
  declare registry?: Observer;
  declare [Symbol.toStringTag]?: string;

  /** How many names have entries. */
  get size(): number {
    if (this.directory !== undefined) return this.directory.size;
    let size = 0;
    for (let chain = this.newest; chain !== undefined; chain = chain.next) size++;
    return size;
  }

  /** Whether some name may run more than its own chain, or that in another order. */
  get merges(): boolean {
    return this.extras >= MERGE;
  }

  /** A chain is in the table only while it has entries. */
  find(name: Key): Chain | undefined {
    if (this.directory !== undefined) return this.directory.chains[name];
    let chain = this.newest;
    while (chain !== undefined && chain.name !== name) chain = chain.next;
    return chain;
  }

  /** Whether it has one of the names that hear of others. */
  hears(name: Key): boolean {
    return this.extras > 0 && this.find(name) !== undefined;
  }

  /** The entries of a name, valid until the next change. */
  list(name: Key): readonly Entry[] {
    return this.find(name)?.entries ?? [];
  }

  /** In the order of an object's keys, which is Node's order. */
  names(): Key[] {
    return Reflect.ownKeys(this.directory?.chains ?? this.toDictionary());
  }

  /** Returns the chain that the entry is now in. */
  add(name: Key, entry: Entry, prepend: boolean): Chain {
    let chain = this.find(name);
    if (chain === undefined) this.link((chain = new Chain(name, [entry])));
    else chain.add(entry, prepend, this.readers > 0);
    this.registry?.added(name, entry, prepend);
    return chain;
  }

  /** Removes an entry that it holds. A name with no entries leaves nothing behind. */
  remove(name: Key, entry: Entry, chain = this.find(name)!): void {
    markRemoved(entry);
    if (chain.size === 1) this.unlink(chain);
    else chain.remove(entry, this.readers > 0);
    this.registry?.removed(name, entry);
  }

  touch(name: Key, registration?: Registration): void {
    this.find(name)?.touch();
    this.registry?.touched(name, registration);
  }

  /** Gives a name the entries that it has, in another order. */
  reorder(name: Key, entries: Entry[]): void {
    this.find(name)?.replace(entries);
    this.touch(name);
  }

  countMerges(change: number): void {
    this.extras += change * MERGE;
  }

  private link(chain: Chain): void {
    this.extras += extrasOf(chain.name);
    if (this.directory === undefined && this.size < FEW) return this.prepend(chain);
    this.directory ??= this.leaveList();
    this.directory.chains[chain.name] = chain;
    this.directory.size++;
  }

  private unlink(chain: Chain): void {
    const { name } = chain;
    chain.clear();
    this.extras -= extrasOf(name);
    if (this.directory !== undefined) {
      delete this.directory.chains[name];
      if (--this.directory.size === FEW) this.returnToList(this.directory.chains);
    } else if (this.newest!.name === name) {
      this.newest = chain.next;
    } else {
      let before = this.newest!;
      while (before.next!.name !== name) before = before.next!;
      before.next = chain.next;
    }
  }

  private prepend(chain: Chain): void {
    chain.next = this.newest;
    this.newest = chain;
  }

  private leaveList(): { chains: ByName<Chain>; size: number } {
    const chains = this.toDictionary();
    while (this.newest !== undefined) {
      const chain: Chain = this.newest;
      this.newest = chain.next;
      chain.next = undefined;
    }
    return { chains, size: FEW };
  }

  private returnToList(chains: ByName<Chain>): void {
    this.directory = undefined;
    for (const name of Reflect.ownKeys(chains)) this.prepend(chains[name]!);
  }

  private toDictionary(chain = this.newest): ByName<Chain> {
    const chains = chain?.next ? this.toDictionary(chain.next) : byName<Chain>();
    if (chain) chains[chain.name] = chain;
    return chains;
  }

  /** Keeps a printed emitter brief. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return String(this.names().reduce((sum, name) => sum + this.find(name)!.size, 0));
  }
}
tag(Table, 'Table');

function extrasOf(name: Key): number {
  if (typeof name === 'string') return name === 'newListener' || name === 'removeListener' ? 1 : 0;
  return name === ALL ? 1 : isPattern(name) ? MERGE : 0;
}
