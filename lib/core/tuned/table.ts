import type { Handle } from '../callback.js';
import type { Core } from '../core.js';
import { hasHandle, type Entry, type Query } from '../entry.js';
import { ALL, byName, type ByName, type HookName, type Key } from '../names.js';
import { additions, findLast, removeEntry, type Table } from '../table.js';
import { Chain } from './chain.js';

/** Up to this many names, walking a list beats a dictionary: nothing to allocate, no name to intern. */
const FEW = 6;

const NONE: readonly Entry[] = [];

/** A table that is quick to make, small, and scales to very long chains. */
export class TunedTable implements Table {
  core: Core | undefined;
  /** Whether it has ever held `ALL` or a meta-event. Until then, hot paths skip looking those up. */
  watched = false;
  private first: Chain | undefined;
  /** Takes over from `first` when there are more than a few names. */
  private dictionary: ByName<Chain> | undefined;

  find(name: HookName): Chain | undefined {
    if (this.dictionary !== undefined) return this.dictionary[name];
    const key = keyOf(name);
    let chain = this.first;
    while (chain !== undefined && chain.name !== key) chain = chain.next;
    return chain;
  }

  hasObservers(): boolean {
    return this.watched && this.find(ALL) !== undefined;
  }

  list(name: HookName, query?: Query): readonly Entry[] {
    const chain = this.find(name);
    return (query ? chain?.candidates(query) : chain?.list()) ?? NONE;
  }

  size(name: HookName): number {
    return this.find(name)?.size ?? 0;
  }

  holds(name: HookName, entry: Entry): boolean {
    return this.find(name)?.holds(entry) ?? false;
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
    if (chain.crowd !== undefined) {
      const entry = findLast(this, name, { handle });
      if (entry !== undefined) removeEntry(this, name, entry);
      return;
    }
    const entries = chain.list();
    let index = entries.length - 1;
    while (index >= 0 && !hasHandle(entries[index], handle)) index--;
    if (index < 0) return;
    if (entries.length === 1) this.unlink(chain);
    else chain.removeAt(index);
    entries[index].details?.cleanUp?.();
  }

  private link(chain: Chain): void {
    const { name } = chain;
    if (name === 'newListener' || name === 'removeListener' || name === ALL) this.watched = true;
    if (this.dictionary !== undefined) {
      this.dictionary[name] = chain;
    } else if (this.first === undefined) {
      this.first = chain;
    } else {
      let last = this.first;
      let count = 1;
      for (; last.next !== undefined; count++) last = last.next;
      last.next = chain;
      if (count === FEW) this.switchToDictionary();
    }
  }

  private unlink(chain: Chain): void {
    // By name, because a deep `Proxy` around an emitter gives one chain several identities.
    const { name } = chain;
    if (this.dictionary !== undefined) {
      delete this.dictionary[name];
    } else if (this.first!.name === name) {
      this.first = chain.next;
    } else {
      let before = this.first!;
      while (before.next!.name !== name) before = before.next!;
      before.next = chain.next;
    }
    chain.replace(NONE);
  }

  private switchToDictionary(): void {
    this.dictionary = this.toDictionary();
    this.first = undefined;
    for (const name of this.names()) this.dictionary[name]!.next = undefined;
  }

  private toDictionary(): ByName<Chain> {
    const dictionary = byName<Chain>();
    for (let chain = this.first; chain; chain = chain.next) dictionary[chain.name] = chain;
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

/** The property key that a name would be. Node's methods take any value as a name. */
function keyOf(name: unknown): Key {
  return typeof name === 'string' ? name : otherKeyOf(name);
}

function otherKeyOf(name: unknown): Key {
  if (typeof name === 'symbol') return name;
  return typeof name === 'object' ? Reflect.ownKeys({ [name as never]: 0 })[0] : String(name);
}
