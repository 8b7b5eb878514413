import type { Entry, Query } from '../entry.js';
import type { Key } from '../names.js';
import { withEntry, withoutIndex } from './copies.js';
import { Crowd } from './crowd.js';
import type { Plan } from './plan.js';

/** Up to this length, copying the array on each change costs less than keeping an index. */
const SHORT = 100;

/** The entries of one name, in run order. While it is in a table, it has at least one. */
export class Chain {
  /** The next chain of a small table. */
  next: Chain | undefined;
  plan: Plan | undefined;

  constructor(
    readonly name: Key,
    /** An array is replaced, never changed. */
    public entries: Entry[] | Crowd,
  ) {}

  get size(): number {
    return this.entries.length;
  }

  list(query?: Query): readonly Entry[] {
    const { entries } = this;
    return Array.isArray(entries) ? entries : entries.list(query);
  }

  add(entry: Entry): void {
    const { entries } = this;
    if (!Array.isArray(entries)) this.replace(entries.add(entry));
    else if (entries.length < SHORT) this.replace(withEntry(entries, entry));
    else this.replace(new Crowd(entries).add(entry));
  }

  remove(entry: Entry): void {
    const { entries } = this;
    if (Array.isArray(entries)) return this.replace(withoutIndex(entries, entries.indexOf(entry)));
    entries.delete(entry);
    this.replace(entries.length < SHORT / 2 ? [...entries.list()] : entries);
  }

  replace(entries: Entry[] | Crowd): void {
    this.entries = entries;
    this.dropPlan();
  }

  dropPlan(): void {
    if (this.plan === undefined) return;
    this.plan.invalidate();
    this.plan = undefined;
  }
}
