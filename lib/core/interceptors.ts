import type { Entry } from './entry.js';
import { invoke } from './invoke.js';
import type { Run } from './run.js';

/** Calls the callback of an entry with this `this` and these arguments, and returns its result. */
export type Invoke = (run: Run, entry: Entry, self: unknown, args: unknown[]) => unknown;

/**
 * The seam for what happens around each call. An interceptor is given the next `Invoke`, and
 * returns one that wraps it. In an async run, a result may be a promise.
 */
export type Interceptor = (next: Invoke) => Invoke;

/** The first interceptor is the outermost. */
export function compose(interceptors: readonly Interceptor[], innermost: Invoke): Invoke {
  return interceptors.reduceRight((next, interceptor) => interceptor(next), innermost);
}

/** The innermost `Invoke`. */
export function callEntry(run: Run, entry: Entry, self: unknown, args: unknown[]): unknown {
  return invoke(entry.callback, entry.registration, self as object, run.name, ...args);
}
