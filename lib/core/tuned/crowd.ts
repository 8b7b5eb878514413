import { unwrap } from '../callback.js';
import { callableOf, type Entry, type Query } from '../entry.js';
import { Lineup } from './lineup.js';

/** The entries of a long chain, indexed so that finding or removing one never scans them all. */
export class Crowd {
  private readonly all = new Lineup();
  /** A copy of the lineup that never changes, made when first asked for. */
  private snapshot: Entry[] | undefined;
  /** From anything that a query may name to the entries that have it. Most have one. */
  private readonly index = new Map<unknown, Entry | Lineup>();

  /** Takes entries in run order. */
  constructor(entries: readonly Entry[]) {
    // A lineup wants them in the order added, in which prepended ones run backwards.
    const prepended = entries.filter((entry) => entry.details?.prepend).reverse();
    const appended = entries.filter((entry) => !entry.details?.prepend);
    for (const entry of [...prepended, ...appended]) this.add(entry);
  }

  get length(): number {
    return this.all.members.size;
  }

  includes(entry: Entry): boolean {
    return this.all.members.has(entry);
  }

  list(query?: Query): readonly Entry[] {
    return query ? this.candidates(query) : (this.snapshot ??= [...this.all.list()]);
  }

  add(entry: Entry): this {
    this.snapshot = undefined;
    this.all.add(entry);
    for (const term of termsOf(entry)) {
      const found = this.index.get(term);
      if (found instanceof Lineup) found.add(entry);
      else this.index.set(term, found ? new Lineup().add(found).add(entry) : entry);
    }
    return this;
  }

  delete(entry: Entry): void {
    this.snapshot = undefined;
    this.all.delete(entry);
    for (const term of termsOf(entry)) {
      const found = this.index.get(term);
      if (found instanceof Lineup && found.members.size > 1) found.delete(entry);
      else this.index.delete(term);
    }
  }

  /** The shortest list, in run order, that holds every entry that fits. */
  private candidates({ handle, context, priority }: Query): readonly Entry[] {
    let shortest = this.all;
    for (const term of [handle, context, priority]) {
      if (term === undefined) continue;
      const found = this.index.get(term);
      if (!(found instanceof Lineup)) return found ? [found] : [];
      if (found.members.size < shortest.members.size) shortest = found;
    }
    return shortest.list();
  }
}

function termsOf(entry: Entry): unknown[] {
  const { priority, details } = entry;
  const callable = callableOf(entry);
  return [callable, unwrap(callable), priority, details?.id, details?.context].filter(
    (term, index, terms) => term !== undefined && terms.indexOf(term) === index,
  );
}
