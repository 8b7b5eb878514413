import type { Callable, Entry, EntryOptions } from '../../core/entry.js';

/** An entry that is in no table, and takes the place of another in what a name runs. */
export interface StandIn extends Entry {
  readonly original: Entry;
}

export function originalOf(entry: Entry): Entry {
  return (entry as Partial<StandIn>).original ?? entry;
}

/** The entry itself if it has this priority, and otherwise a stand-in that does. */
export function movedTo(priority: number, entry: Entry): Entry {
  return priority === entry.priority ? entry : new MovedEntry(entry, priority);
}

class MovedEntry implements StandIn {
  constructor(
    readonly original: Entry,
    readonly priority: number,
  ) {}

  get callback(): Callable {
    return this.original.callback;
  }

  get options(): EntryOptions | undefined {
    return this.original.options;
  }
}
