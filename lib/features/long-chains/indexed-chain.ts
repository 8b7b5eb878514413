import type { Entry, Query } from '../../core/entry.js';
import { hide } from '../hidden.js';
import { Roster } from './entry-index.js';
import type { CallableOrId } from './search.js';

/**
 * The entries of a long chain. All that shows is `entries`, so equal chains compare equal and a
 * clone is whole. The first change or search puts a `Roster` behind that property.
 */
export class Crowd {
  declare roster?: Roster;

  constructor(readonly entries: readonly Entry[]) {}

  get length(): number {
    return this.roster?.all.size ?? this.entries.length;
  }

  add(entry: Entry, prepend: boolean, isRead: boolean): void {
    this.open().add(entry, prepend, isRead);
  }

  remove(entry: Entry, isRead: boolean): void {
    this.open().remove(entry, isRead);
  }

  candidates(handle: CallableOrId | undefined, query: Query | undefined): readonly Entry[] {
    return this.open().candidates(handle, query);
  }

  following(priority: number): readonly Entry[] {
    return this.open().following(priority);
  }

  private open(): Roster {
    if (this.roster !== undefined) return this.roster;
    const roster = new Roster(this.entries as Entry[]);
    hide(this as Crowd, 'roster', roster);
    Object.defineProperty(this, 'entries', { get: () => roster.all.list() });
    return roster;
  }
}
