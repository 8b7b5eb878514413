import type { Entry } from './entry.js';
import type { Run } from './run.js';

/** Calls the callback of an entry with this `this` and these arguments, and returns its result. */
export type Invoke = (run: Run, entry: Entry, thisArg: unknown, args: unknown[]) => unknown;

/**
 * A seam: code around each call, such as that of `onError` or `timeout`. An interceptor is given the
 * next `Invoke`, and returns one that wraps it. In an async run, a result may be a promise.
 */
export type Interceptor = (next: Invoke) => Invoke;

/** The first interceptor is the outermost. */
export function compose(interceptors: readonly Interceptor[], innermost: Invoke): Invoke {
  return interceptors.reduceRight((next, interceptor) => interceptor(next), innermost);
}

/** `functionCall.call(fn, …)` is `fn.call(…)`, but also works if `fn` lacks `call` or has its own. */
export const functionCall = Function.prototype.call;

/** The innermost `Invoke`. */
export function callEntry(run: Run, entry: Entry, thisArg: unknown, args: unknown[]): unknown {
  const { callback, options } = entry;
  if (options?.argsFor !== undefined) args = options.argsFor(run.name, ...args);
  // For so few arguments, `Reflect.apply` would cost as much again as the call.
  if (args.length === 1) return functionCall.call(callback, thisArg, args[0]);
  if (args.length === 2) return functionCall.call(callback, thisArg, args[0], args[1]);
  return Reflect.apply(callback, thisArg, args);
}
