import type { Entry } from './entry.js';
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

// A callback may lack or shadow `call`.
export const { call } = Function.prototype;

/** The innermost `Invoke`. */
export function callEntry(run: Run, entry: Entry, self: unknown, args: unknown[]): unknown {
  const { callback, options } = entry;
  if (options?.argsFor !== undefined) args = options.argsFor(run.name, ...args);
  // For so few arguments, `Reflect.apply` would cost as much again as the call.
  if (args.length === 1) return call.call(callback, self, args[0]);
  if (args.length === 2) return call.call(callback, self, args[0], args[1]);
  return Reflect.apply(callback, self, args);
}
