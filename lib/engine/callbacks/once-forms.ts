// A listener that an emitter's `once` adds has one of three forms, and only ever moves down this list:
//
//   1. Lazy. The entry holds the listener itself, and its `shouldRun` removes it. This costs least.
//   2. Wrapped as in Node, as soon as anything could tell the difference or needs a registration.
//   3. A registration with `once: true`, if `addAction` adds the same function and so shares the entry.
//
// `emitter/once.ts` makes the first two, and `shared-callbacks.ts` the third.
import type { Callable, Entry, EntryOptions } from '../../core/entry.js';
import type { Owner, Registration } from './registration.js';

export interface LazyOnce extends EntryOptions {
  /** Replaces the listener with its wrapper. */
  wrap(): void;
}

/** The same in all installs, as their emitters may share one `Hooks`. */
export const ONCE: unique symbol = Symbol.for('hookrail.once') as never;

/** A `once` wrapper of hookrail's. */
export interface Wrapper extends Callable {
  [ONCE]?: {
    /** Removes the wrapper, and says whether its listener is still to be called. */
    spend(): boolean;
    /** The owner that its registration gets if the wrapper is taken off. */
    readonly owner: Owner;
    /** Set when the wrapper is taken off, so that whoever holds the wrapper can still remove the listener. */
    registration?: Registration;
  };
}

export function lazyOnceOf({ options }: Entry): LazyOnce | undefined {
  return (options as Partial<LazyOnce> | undefined)?.wrap && (options as LazyOnce);
}

/** Whether it is lazy or has a wrapper, be that hookrail's or Node's. */
export function isOnceListener(entry: Entry): boolean {
  return entry.callback.listener !== undefined || lazyOnceOf(entry) !== undefined;
}
