import type { Entry } from './entry.js';
import type { Key } from './names.js';
import { additions, type Table } from './table.js';

/** Gives the next entry to run, or with `samePriority` only one of the running priority. */
export type Cursor = (samePriority?: boolean) => Entry | undefined;

/**
 * The place of a tracked run in a chain that may change under it, and so the rules of such a run:
 * a removed callback never runs, and an added one runs if its priority is greater than the running one.
 *
 * To take over a run, give its snapshot, the next index and the running priority.
 */
export function createCursor(
  table: Table,
  name: Key,
  entries: readonly Entry[] = [],
  index = 0,
  priority = NaN,
): Cursor {
  let additionsSeen: number;
  return (samePriority) => {
    for (;;) {
      if (entries[index]?.priority !== priority) {
        if (samePriority) return undefined;
        // Removals need no new snapshot, so a long run of `once` callbacks stays linear.
        if (additionsSeen !== additions.count) {
          additionsSeen = additions.count;
          entries = table.list(name);
          for (index = 0; entries[index]?.priority <= priority;) index++;
        }
      }
      const entry = entries[index++];
      if (!entry || table.includes(name, entry)) {
        priority = entry?.priority;
        return entry;
      }
    }
  };
}
