import type { Callable, Handle } from './callback.js';
import type { CallbackOptions } from './options.js';
import type { Runner } from './stop.js';

/** One registration of a callback. */
export interface Entry {
  /** What a run calls. Options are built into it, so no run loop has to know them. */
  run: Callable;
  readonly priority: number;
  /** Absent from a plain listener, which keeps an emitter small. */
  readonly details?: Details;
}

/** A callback with its checked options. `skip` and `times` count down. */
export interface Details extends CallbackOptions {
  readonly callback: Callable;
  /** The emitter or `Hooks` that it was added through. */
  readonly runner: Runner;
  readonly owner?: unknown;
  /** Identifies the scope that added it. */
  readonly scope?: object;
  readonly prepend?: boolean;
  /** Called after it has removed itself, by `once`, `times` or `signal`. */
  readonly onExpiry?: () => void;
  /** Called when it is removed, in whatever way. */
  cleanUp?: () => void;
}

/** What a search looks for. A missing field matches anything. */
export interface Query {
  readonly handle?: Handle;
  readonly priority?: number;
  /** Only a hint for an index: `test` has to check it. */
  readonly context?: unknown;
  readonly test?: (entry: Entry) => unknown;
}

export function callableOf(entry: Entry): Callable {
  return entry.details?.callback ?? entry.run;
}

export function hasHandle(entry: Entry, handle: Handle): boolean {
  const callable = callableOf(entry);
  return callable === handle || callable.listener === handle || entry.details?.id === handle;
}

export function fits(entry: Entry, { handle, priority, test }: Query): unknown {
  return (
    (handle === undefined || hasHandle(entry, handle)) &&
    (priority === undefined || entry.priority === priority) &&
    (!test || test(entry))
  );
}

/** The order of a chain: lower priorities first, and ties in the order added, unless one is prepended. */
export function goesBefore(entry: Entry, other: Entry): boolean | undefined {
  return (
    entry.priority < other.priority || (entry.priority === other.priority && entry.details?.prepend)
  );
}

/** A copy of `entries` with `entry` in its place. */
export function inserted(entries: readonly Entry[], entry: Entry): Entry[] {
  let index = entries.length;
  while (index && goesBefore(entry, entries[index - 1])) index--;
  return entries.toSpliced(index, 0, entry);
}
