import { inserted, type Entry, type Query } from '../entry.js';
import type { Key } from '../names.js';
import { Crowd } from './crowd.js';
import type { Plan } from './plan.js';

/** Up to this length, copying the array on each change costs less than keeping an index. */
const SHORT = 100;

/** The entries of one name, in run order. It always has at least one. */
export class Chain {
  /** The next chain of a small table. */
  next: Chain | undefined;
  plan: Plan | undefined;
  /** A long chain's entries. Then `entries` is only a cache of them, which each change drops. */
  crowd: Crowd | undefined;

  constructor(
    readonly name: Key,
    private entries: readonly Entry[] | undefined,
  ) {}

  get size(): number {
    return this.entries?.length ?? this.crowd!.all.members.size;
  }

  list(): readonly Entry[] {
    return (this.entries ??= this.crowd!.all.list().slice());
  }

  candidates(query: Query): readonly Entry[] {
    return this.crowd?.candidates(query) ?? this.list();
  }

  holds(entry: Entry): boolean {
    return this.crowd?.all.members.has(entry) ?? this.list().includes(entry);
  }

  add(entry: Entry): void {
    if (this.crowd === undefined && this.size < SHORT)
      return this.replace(inserted(this.list(), entry));
    (this.crowd ??= new Crowd(this.list())).add(entry);
    this.replace(undefined);
  }

  remove(entry: Entry): void {
    const { crowd } = this;
    if (crowd === undefined) return this.removeAt(this.list().indexOf(entry));
    crowd.delete(entry);
    if (crowd.all.members.size >= SHORT / 2) return this.replace(undefined);
    this.crowd = undefined;
    this.replace(crowd.all.list());
  }

  /** For a short chain. */
  removeAt(index: number): void {
    this.replace(this.list().toSpliced(index, 1));
  }

  replace(entries: readonly Entry[] | undefined): void {
    this.entries = entries;
    if (this.plan !== undefined) {
      this.plan.invalidate();
      this.plan = undefined;
    }
  }
}
