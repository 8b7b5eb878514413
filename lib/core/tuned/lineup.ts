import { goesBefore, type Entry } from '../entry.js';

/** Many entries in run order. A change takes constant time, because sorting waits for a reader. */
export class Lineup {
  /** Every entry, in the order added. */
  readonly members = new Set<Entry>();
  /** Kept up to date through changes at its end, and dropped by any other. */
  private sorted: Entry[] | undefined;

  add(entry: Entry): this {
    this.members.add(entry);
    const last = this.sorted?.at(-1);
    if (last && !goesBefore(entry, last)) this.sorted!.push(entry);
    else this.sorted = undefined;
    return this;
  }

  delete(entry: Entry): void {
    this.members.delete(entry);
    if (this.sorted?.pop() !== entry) this.sorted = undefined;
  }

  /** The entries in run order, valid until the next change. */
  list(): readonly Entry[] {
    if (this.sorted) return this.sorted;
    const prepended: Entry[] = [];
    const appended: Entry[] = [];
    for (const entry of this.members) (entry.details?.prepend ? prepended : appended).push(entry);
    // The sort is stable, so ties stay as arranged here. Two infinities give NaN, which is a tie.
    const arranged = prepended.reverse().concat(appended);
    return (this.sorted = arranged.sort((a, b) => a.priority - b.priority));
  }
}
