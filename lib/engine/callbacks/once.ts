// A listener that an emitter's `once` adds goes along one path, and only as far as it has to:
//
//   1. It is lazy: its options remove it, which costs least.
//   2. It gets Node's wrapper as soon as anything could tell the difference, or needs its options.
//   3. If `addAction` shares it, the wrapper comes off, and the `once` option of a registration takes over.
//
// `emitter/once.ts` makes the first two, and `shared-callbacks.ts` takes the last step.
import type { Callable, Entry, EntryOptions } from '../../core/entry.js';
import type { Owner } from './registration.js';

export interface LazyOnce extends EntryOptions {
  /** Takes the second step. */
  wrap(): void;
}

/** Shared by all installs, as their emitters may share one `Hooks`. */
export const ONCE: unique symbol = Symbol.for('hookrail.once') as never;

/** A `once` wrapper of hookrail's. */
export interface Wrapper extends Callable {
  [ONCE]?: {
    /** Removes the wrapper, and says whether its listener is still to be called. */
    spend(): boolean;
    /** The owner of its registration after the last step. */
    readonly owner: Owner;
  };
}

export function lazyOnceOf({ options }: Entry): LazyOnce | undefined {
  return (options as Partial<LazyOnce> | undefined)?.wrap && (options as LazyOnce);
}

/** Whether it is lazy or has a wrapper, be that hookrail's or Node's. */
export function isOnceListener(entry: Entry): boolean {
  return entry.callback.listener !== undefined || lazyOnceOf(entry) !== undefined;
}
