import { byPriority, goesBefore, type Entry } from '../../core/entry.js';

/** So many changes after a read are made to the sorted array, at about the cost of that read. */
const PATIENCE = 8;

/** Many entries in run order. A change takes constant time, because sorting waits for a reader. */
export class Lineup {
  private readonly appended: Set<Entry>;
  private prepended: Set<Entry> | undefined = undefined;
  private changesSinceRead = 0;

  /** Takes an array that is in run order. */
  constructor(private sorted: Entry[] | undefined) {
    this.appended = new Set(sorted);
  }

  get size(): number {
    return this.appended.size + (this.prepended?.size ?? 0);
  }

  list(): readonly Entry[] {
    this.changesSinceRead = 0;
    return (this.sorted ??= [...(this.prepended ?? [])]
      .reverse()
      .concat([...this.appended])
      .sort(byPriority));
  }

  add(entry: Entry, prepend: boolean, isRead = false): void {
    (prepend ? (this.prepended ??= new Set()) : this.appended).add(entry);
    const sorted = this.writable(isRead);
    if (sorted === undefined) return;
    let index = sorted.length;
    while (index > 0 && goesBefore(entry, sorted[index - 1], prepend)) index--;
    sorted.splice(index, 0, entry);
  }

  remove(entry: Entry, isRead = false): void {
    // A wrapper's `listener` may have changed since it was filed, and then this is the wrong lineup.
    if (!this.appended.delete(entry) && !this.prepended?.delete(entry)) return;
    const sorted = this.writable(isRead);
    sorted?.splice(sorted.lastIndexOf(entry), 1);
  }

  private writable(isRead: boolean): Entry[] | undefined {
    if (++this.changesSinceRead > PATIENCE) this.sorted = undefined;
    else if (isRead) this.sorted = this.sorted?.slice();
    return this.sorted;
  }
}
