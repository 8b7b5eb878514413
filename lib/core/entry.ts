// The core stores callbacks by name and runs them in order. It is easiest to read in this order:
//
//   1. Storing: entry, chain, table, registry.
//   2. Running by Node's rules: run-emit.
//   3. Running by WordPress's rules: run, run-stack, run-sync, run-async, interceptors.
//
// names, stop, errors and shared are small helpers. Everything else is a feature. The core imports
// no feature. It has seams: optional members that it calls if a feature has filled them in.

export interface Callable {
  (...args: unknown[]): unknown;
  /** On a `once` wrapper, the function that it wraps. This is Node's convention. */
  listener?: Callable;
}

/**
 * An entry is one callback of one name. Most have no options, and the loops then call them after a
 * single test. It has only three fields because programs keep many emitters in memory.
 */
export interface Entry {
  callback: Callable;
  /** Lower runs first. */
  readonly priority: number;
  options: EntryOptions | undefined;
}

/** The seam that decides whether and how one callback is called. */
export interface EntryOptions {
  /** The callback's `this`. With `undefined`, it gets the object that runs it. */
  readonly context: unknown;
  isRemoved: boolean;
  /** Says in one test that it is not removed, and has no context, `shouldRun` or `argsFor`. */
  isPlain?: boolean;
  /** Asked once by each run that reaches the entry, so it can count runs. */
  shouldRun?: ((self: object) => boolean) | undefined;
  /** Turns the arguments of a run into those of this callback. */
  argsFor?: ((name: unknown, ...args: unknown[]) => unknown[]) | undefined;
  onRemove?: (() => void) | undefined;
}

export function createEntry(callback: Callable, priority: number, context?: unknown): Entry {
  const options = context === undefined ? undefined : { context, isRemoved: false };
  return { callback, priority, options };
}

/** Shared by all removed entries that had no options. */
const REMOVED: EntryOptions = { context: undefined, isRemoved: true };

/** A run in progress may still hold a removed entry, so the entry itself has to show it. */
export function markRemoved(entry: Entry): void {
  (entry.options ??= REMOVED).isRemoved = true;
  entry.options.onRemove?.();
}

export function isRemoved({ options }: Entry): boolean {
  return options !== undefined && options.isRemoved;
}

/** The `this` of an entry's callback, in a run by `self`. */
export function thisOf({ options }: Entry, self: object): unknown {
  return options === undefined || options.context === undefined ? self : options.context;
}

/** The function inside a `once` wrapper, or else the function itself. */
export function unwrap(callback: Callable): Callable {
  return callback.listener ?? callback;
}
