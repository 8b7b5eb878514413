// The core stores callbacks by name, and calls them in order of priority.
//
//   Table -> Chain (one for each name) -> Entry (one for each callback)
//
// A callback is an action, which is called for its effect, or a filter, which gets a value and returns
// the next one. A run is one pass over the callbacks of a name. `emit` calls the callbacks that were
// there when it started, as Node does. Every other run is tracked: it has a `Run` object, goes on a
// stack, and notices callbacks that come and go, as in WordPress.
//
// Read the files in this order. The rest are small helpers.
//
//   1. Storing: entry, chain, table, registry.
//   2. `emit`: run-emit.
//   3. Tracked runs: run, run-stack, interceptors, run-sync, run-async.
//
// The emitters and the `Hooks` class make the tables and start the runs. `lite/emitter.ts` is the
// shortest example. The core imports nothing from the engine and the features above it. They plug in
// at fields that it leaves for them to fill. One that several of them use is called a seam.

export interface Callable {
  (...args: unknown[]): unknown;
  /** On a `once` wrapper, the function that it wraps. This is Node's convention. */
  listener?: Callable;
}

/**
 * An entry is one callback of one name. It has only three fields because programs keep many emitters in
 * memory. All that is rarer goes in `options`, which most entries lack.
 */
export interface Entry {
  callback: Callable;
  /** Lower runs first. */
  readonly priority: number;
  options: EntryOptions | undefined;
}

/** A seam: whether and how one callback is called. Options such as `times` and `skip` use it. */
export interface EntryOptions {
  /** The callback's `this`. With `undefined`, it gets the emitter or `Hooks`. */
  readonly context: unknown;
  isRemoved: boolean;
  /** Lets a loop skip the other fields, since none applies. Whoever sets it clears it in `onRemove`. */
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

/** Serves all removed entries that had no options. */
const REMOVED: EntryOptions = { context: undefined, isRemoved: true };

/** A run in progress may still hold a removed entry, so the entry itself has to show it. */
export function markRemoved(entry: Entry): void {
  if (entry.options === undefined) entry.options = REMOVED;
  else {
    entry.options.isRemoved = true;
    entry.options.onRemove?.();
  }
}

export function isRemoved({ options }: Entry): boolean {
  return options !== undefined && options.isRemoved;
}

/** The `this` of an entry's callback, where `self` is the emitter or `Hooks`. */
export function thisOf({ options }: Entry, self: object): unknown {
  return options === undefined || options.context === undefined ? self : options.context;
}

/** The function inside a `once` wrapper, or else the function itself. */
export function unwrap(callback: Callable): Callable {
  return callback.listener ?? callback;
}
