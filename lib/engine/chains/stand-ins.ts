import type { Entry } from '../../core/entry.js';

/** An entry that is in no table, and takes the place of another in what a name runs. */
export interface StandIn extends Entry {
  readonly original: Entry;
}

export function originalOf(entry: Entry): Entry {
  return (entry as Partial<StandIn>).original ?? entry;
}
