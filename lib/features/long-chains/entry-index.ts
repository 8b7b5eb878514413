import { unwrap, type Entry, type Query } from '../../core/entry.js';
import { Lineup } from './entry-list.js';
import type { CallableOrId } from './search.js';

/** Gives what an entry is filed under in one index. */
type Terms = (entry: Entry) => unknown[];

const byId: Terms = (entry) => [entry.registration?.options.id];
const byContext: Terms = (entry) => [entry.registration?.context];
const byPriority: Terms = (entry) => [entry.priority];
const byCallback: Terms = ({ callback }) =>
  unwrap(callback) === callback ? [callback] : [callback, unwrap(callback)];

/** Most terms have one entry, which needs no lineup. */
type Index = Map<unknown, Entry | Lineup>;

/** Finds entries among very many without scanning them. Each index is built when first needed. */
export class Roster {
  readonly all: Lineup;
  private readonly indexes = new Map<Terms, Index>();
  /** Ascending, for `following`. Some may have emptied since. */
  private priorities: number[] | undefined = undefined;

  constructor(entries: Entry[]) {
    this.all = new Lineup(entries);
  }

  add(entry: Entry, prepend: boolean, isRead: boolean): void {
    this.all.add(entry, prepend, isRead);
    this.indexes.forEach((index, terms) => file(index, terms(entry), entry, prepend));
    if (this.priorities === undefined) return;
    const position = countUpTo(this.priorities, entry.priority);
    if (this.priorities[position - 1] !== entry.priority) {
      this.priorities.splice(position, 0, entry.priority);
    }
  }

  remove(entry: Entry, isRead: boolean): void {
    this.all.remove(entry, isRead);
    this.indexes.forEach((index, terms) => unfile(index, terms(entry), entry));
    if (this.priorities && this.priorities.length > 2 * this.all.size) this.priorities = undefined;
  }

  /** The shortest list that one index gives. */
  candidates(
    handle: CallableOrId | undefined,
    { id, context, priority }: Query = {},
  ): readonly Entry[] {
    const hints: [Terms, unknown][] = [
      [byId, typeof handle === 'string' ? handle : id],
      [byCallback, typeof handle === 'string' ? undefined : handle],
      [byContext, context],
      [byPriority, priority],
    ];
    let shortest = this.all;
    for (const [terms, value] of hints) {
      if (value === undefined) continue;
      const found = this.indexOf(terms).get(value);
      if (!(found instanceof Lineup)) return found ? [found] : [];
      if (found.size < shortest.size) shortest = found;
    }
    return shortest.list();
  }

  following(priority: number): readonly Entry[] {
    this.priorities ??= [...new Set(this.all.list().map((entry) => entry.priority))];
    const { priorities } = this;
    for (let position = countUpTo(priorities, priority); position < priorities.length; position++) {
      const entries = this.candidates(undefined, { priority: priorities[position] });
      if (entries.length > 0) return entries.slice();
    }
    return [];
  }

  private indexOf(terms: Terms): Index {
    let index = this.indexes.get(terms);
    if (index === undefined) {
      this.indexes.set(terms, (index = new Map()));
      for (const entry of this.all.list()) file(index, terms(entry), entry, false);
    }
    return index;
  }
}

function file(index: Index, terms: unknown[], entry: Entry, prepend: boolean): void {
  for (const term of terms) {
    if (term === undefined) continue;
    const found = index.get(term);
    const lineup = found === undefined || found instanceof Lineup ? found : new Lineup([found]);
    lineup?.add(entry, prepend);
    index.set(term, lineup ?? entry);
  }
}

function unfile(index: Index, terms: unknown[], entry: Entry): void {
  for (const term of terms) {
    const found = index.get(term);
    if (found instanceof Lineup && found.size > 1) found.remove(entry);
    else index.delete(term);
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
