import type { Registry } from './core.js';
import { isGone, originalOf, type Entry } from './entry.js';
import type { Key } from './names.js';

/**
 * The place of a tracked run in a chain that may change under it, and so the rules of such a run:
 * a removed callback never runs, and an added one runs if its priority is greater than the running one.
 */
export class Cursor {
  private index: number;
  /** The registry's count of additions when `entries` was the whole chain. */
  private additions: number;
  /** Where chains are merged: the entries that the run has called, or that came too late for it. */
  private passed: Set<Entry> | undefined = undefined;

  constructor(
    private readonly registry: Registry,
    private readonly name: Key,
    private entries: readonly Entry[],
    /** To take over a run whose chain may have changed, the index that it has come to. */
    resumeAt = 0,
  ) {
    this.index = resumeAt;
    this.additions = resumeAt > 0 ? -1 : registry.additions;
  }

  /** The next entry. If it has been removed, the run must pass over it. */
  next(): Entry | undefined {
    // Once there have been additions, each further priority comes from the chain as it is then.
    if (this.registry.additions !== this.additions && endsPriority(this.entries, this.index)) {
      const { registry, name, entries, index } = this;
      if (registry.table.merges || this.passed) {
        this.entries = remaining(registry, name, entries, index, (this.passed ??= new Set()));
        this.additions = registry.additions;
      } else this.entries = registry.table.find(name)?.following(entries[index - 1].priority) ?? [];
      this.index = 0;
    }
    return this.index < this.entries.length ? this.entries[this.index++] : undefined;
  }

  /** The next entry that has not been removed. */
  nextPresent(): Entry | undefined {
    let entry = this.next();
    while (entry !== undefined && isGone(entry)) entry = this.next();
    return entry;
  }

  /** The next entry, if it has the running priority. */
  nextOfPriority(): Entry | undefined {
    while (!endsPriority(this.entries, this.index)) {
      const entry = this.entries[this.index++];
      if (!isGone(entry)) return entry;
    }
    return undefined;
  }
}

/** Whether the entry before `index` is the last of its priority. */
function endsPriority(entries: readonly Entry[], index: number): boolean {
  return index > 0 && entries[index]?.priority !== entries[index - 1].priority;
}

/** A constraint may have moved a callback across the running one. It must still run exactly once. */
function remaining(
  registry: Registry,
  name: Key,
  entries: readonly Entry[],
  index: number,
  passed: Set<Entry>,
): Entry[] {
  const running = entries[index - 1].priority;
  const waiting = new Set(entries.slice(index).map(originalOf));
  for (const entry of entries.slice(0, index)) passed.add(originalOf(entry));
  return (registry.lineupOf(name)?.entries ?? []).filter((entry) => {
    const original = originalOf(entry);
    if (entry.priority <= running && !waiting.has(original)) passed.add(original);
    return !passed.has(original);
  });
}
