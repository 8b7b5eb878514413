import type { Handle } from '../callback.js';
import type { Core } from '../core.js';
import { hasHandle, type Entry, type Query } from '../entry.js';
import { ALL, byName, type ByName, type HookName, type Key } from '../names.js';
import { additions, findLast, removeEntry, type Table } from '../table.js';
import { Chain } from './chain.js';
import { withoutIndex } from './copies.js';

/** The symbols whose callbacks hear of other names. The emitter adds `errorMonitor`. */
export const WATCHERS = new Set<symbol>([ALL]);

/** A table that is quick to make, small, and scales to very long chains. */
export class TunedTable implements Table {
  core: Core | undefined;
  /** Whether it has ever held a meta-event or one of `WATCHERS`. Until then, hot paths skip looking those up. */
  watched = false;
  private newest: Chain | undefined;
  /** The last search of the list, and its result. Programs tend to use one name many times running. */
  private recentKey: Key = '';
  private recent: Chain | undefined;
  /** Takes over from the list at `newest` when there are more than a few names. */
  private dictionary: ByName<Chain> | undefined;

  find(name: HookName): Chain | undefined {
    if (this.dictionary !== undefined) return this.dictionary[name];
    const key = keyOf(name);
    if (key === this.recentKey) return this.recent;
    let chain = this.newest;
    while (chain !== undefined && chain.name !== key) chain = chain.next;
    this.remember(key, chain);
    return chain;
  }

  hasObservers(): boolean {
    return this.watched && this.find(ALL) !== undefined;
  }

  list(name: HookName, query?: Query): readonly Entry[] {
    return this.find(name)?.list(query) ?? [];
  }

  size(name: HookName): number {
    return this.find(name)?.size ?? 0;
  }

  includes(name: HookName, entry: Entry): boolean {
    return this.find(name)?.entries.includes(entry) ?? false;
  }

  names(): Key[] {
    return Reflect.ownKeys(this.dictionary ?? this.toDictionary());
  }

  /** Returns the new size of the chain. */
  add(name: HookName, entry: Entry): number {
    additions.count++;
    const chain = this.find(name);
    if (chain === undefined) {
      this.link(new Chain(keyOf(name), [entry]));
      return 1;
    }
    chain.add(entry);
    return chain.size;
  }

  remove(name: HookName, entry: Entry): void {
    const chain = this.find(name)!;
    if (chain.size === 1) this.unlink(chain);
    else chain.remove(entry);
  }

  /** `findLast` and `removeEntry` in one pass, with one lookup and no query. */
  removeLast(name: HookName, handle: Handle): void {
    const chain = this.find(name);
    if (chain === undefined) return;
    const { entries } = chain;
    if (!Array.isArray(entries)) {
      const entry = findLast(this, name, { handle });
      if (entry !== undefined) removeEntry(this, name, entry);
      return;
    }
    let index = entries.length - 1;
    while (index >= 0 && !hasHandle(entries[index], handle)) index--;
    if (index < 0) return;
    if (entries.length === 1) this.unlink(chain);
    else chain.replace(withoutIndex(entries, index));
    entries[index].details?.cleanUp?.();
  }

  private link(chain: Chain): void {
    const { name } = chain;
    if (
      typeof name === 'symbol'
        ? WATCHERS.has(name)
        : name === 'newListener' || name === 'removeListener'
    ) {
      this.watched = true;
    }
    if (this.dictionary !== undefined) {
      this.dictionary[name] = chain;
    } else {
      chain.next = this.newest;
      this.newest = chain;
      this.remember(name, chain);
      if (isLongerThanFew(chain)) this.switchToDictionary();
    }
  }

  unlink(chain: Chain): void {
    // By name, because a deep `Proxy` around an emitter gives one chain several identities.
    const { name } = chain;
    if (this.dictionary !== undefined) {
      delete this.dictionary[name];
    } else if (this.newest!.name === name) {
      this.newest = chain.next;
    } else {
      let before = this.newest!;
      while (before.next!.name !== name) before = before.next!;
      before.next = chain.next;
    }
    this.remember(name, undefined);
    chain.dropPlan();
  }

  private remember(key: Key, chain: Chain | undefined): void {
    this.recentKey = key;
    this.recent = chain;
  }

  private switchToDictionary(): void {
    this.dictionary = this.toDictionary();
    this.newest = this.recent = undefined;
    for (const name of this.names()) this.dictionary[name]!.next = undefined;
  }

  private toDictionary(): ByName<Chain> {
    const chains: Chain[] = [];
    for (let chain = this.newest; chain; chain = chain.next) chains.unshift(chain);
    const dictionary = byName<Chain>();
    for (const chain of chains) dictionary[chain.name] = chain;
    return dictionary;
  }

  /** Reactive proxies, such as Vue's, leave an object with a tag of its own unwrapped. */
  get [Symbol.toStringTag](): string {
    return 'Table';
  }

  /** Keeps a printed emitter brief. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return String(this.names().reduce((sum, name) => sum + this.size(name), 0));
  }
}

/** Up to six names, walking a list beats a dictionary: nothing to allocate, no name to intern. */
function isLongerThanFew(list: Chain): boolean {
  return list.next?.next?.next?.next?.next?.next !== undefined;
}

/** The property key that a name would be. Node's methods take any value as a name. */
function keyOf(name: unknown): Key {
  return typeof name === 'string' ? name : otherKeyOf(name);
}

function otherKeyOf(name: unknown): Key {
  if (typeof name === 'symbol') return name;
  return typeof name === 'object' ? Reflect.ownKeys({ [name as never]: 0 })[0] : String(name);
}
