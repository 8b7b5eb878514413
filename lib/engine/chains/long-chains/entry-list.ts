import type { Entry } from '../../../core/entry.js';

/** For a stable sort, which leaves ties as they are. */
export function byPriority(a: Entry, b: Entry): number {
  return a.priority === b.priority ? 0 : a.priority - b.priority;
}

/** Many entries. A change takes constant time, because sorting them waits until they are read. */
export class EntryList {
  private readonly appended: Set<Entry>;
  private prepended: Set<Entry> | undefined = undefined;
  private sorted: Entry[] | undefined;

  /** Takes entries that are in run order. */
  constructor(entries: readonly Entry[]) {
    this.appended = new Set(entries);
    this.sorted = [...entries];
  }

  get size(): number {
    return this.appended.size + (this.prepended?.size ?? 0);
  }

  /** The entries in run order. The next change may alter this array. */
  read(): readonly Entry[] {
    return (this.sorted ??= [...(this.prepended ?? [])]
      .reverse()
      .concat([...this.appended])
      .sort(byPriority));
  }

  add(entry: Entry, prepend: boolean): void {
    (prepend ? (this.prepended ??= new Set()) : this.appended).add(entry);
    const last = this.last();
    if (last && !prepend && last.priority <= entry.priority) this.sorted!.push(entry);
    else this.sorted = undefined;
  }

  remove(entry: Entry): void {
    // A wrapper's `listener` may have changed since it was indexed, and then this is the wrong list.
    if (!this.appended.delete(entry) && !this.prepended?.delete(entry)) return;
    if (this.last() === entry) this.sorted!.pop();
    else this.sorted = undefined;
  }

  /** A change at the end needs no sorting. */
  private last(): Entry | undefined {
    return this.sorted?.[this.sorted.length - 1];
  }
}
