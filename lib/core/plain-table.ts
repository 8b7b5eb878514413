import { inserted, type Entry } from './entry.js';
import { byName, type HookName, type Key } from './names.js';
import { additions, type Table } from './table.js';

/** The simplest table: an array for each name, copied on every change. */
export class PlainTable implements Table {
  private readonly chains = byName<readonly Entry[]>();

  list(name: HookName): readonly Entry[] {
    return this.chains[name] ?? [];
  }

  size(name: HookName): number {
    return this.list(name).length;
  }

  includes(name: HookName, entry: Entry): boolean {
    return this.list(name).includes(entry);
  }

  names(): Key[] {
    return Reflect.ownKeys(this.chains);
  }

  add(name: HookName, entry: Entry): void {
    additions.count++;
    this.chains[name] = inserted(this.list(name), entry);
  }

  remove(name: HookName, entry: Entry): void {
    this.chains[name] = this.list(name).filter((other) => other !== entry);
    if (!this.size(name)) delete this.chains[name];
  }

  /** Reactive proxies, such as Vue's, leave an object with a tag of its own unwrapped. */
  readonly [Symbol.toStringTag] = 'Table';
}
