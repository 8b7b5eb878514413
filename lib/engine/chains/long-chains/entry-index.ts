import type { Entry } from '../../../core/entry.js';
import { EntryList } from './entry-list.js';

/** Gives the keys that an entry is found by, such as its id. */
export type KeysOf = (entry: Entry) => unknown[];

/** Finds entries by one kind of key. Most keys have one entry, which needs no list. */
export class EntryIndex {
  private readonly found = new Map<unknown, Entry | EntryList>();

  constructor(
    private readonly keysOf: KeysOf,
    entries: readonly Entry[],
  ) {
    for (const entry of entries) this.add(entry, false);
  }

  get(key: unknown): Entry | EntryList | undefined {
    return this.found.get(key);
  }

  add(entry: Entry, prepend: boolean): void {
    for (const key of this.keysOf(entry)) {
      if (key === undefined) continue;
      const found = this.found.get(key);
      const list = found === undefined || 'read' in found ? found : new EntryList([found]);
      list?.add(entry, prepend);
      this.found.set(key, list ?? entry);
    }
  }

  remove(entry: Entry): void {
    for (const key of this.keysOf(entry)) {
      const found = this.found.get(key);
      if (found && 'read' in found && found.size > 1) found.remove(entry);
      else this.found.delete(key);
    }
  }
}
