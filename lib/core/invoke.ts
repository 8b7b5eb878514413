import { isPattern } from '../features/special-names.js';
import type { Callable, Registration } from './entry.js';

// A callback may lack or shadow `call`.
const { call } = Function.prototype;

export const MOST_DIRECT = 3;

/** Calls with `count` arguments: `first`, and the others of `args`. For so few, `Reflect.apply` would cost as much again. */
export function callDirectly(
  callback: Callable,
  self: unknown,
  count: number,
  first: unknown,
  args: unknown[],
): unknown {
  if (count === 1) return call.call(callback, self, first);
  if (count === 2) return call.call(callback, self, first, args[1]);
  return count === 0
    ? call.call(callback, self)
    : call.call(callback, self, first, args[1], args[2]);
}

/** The `this` of a callback whose registration is simple, or that has none. */
export function selfOf(registration: Registration | undefined, runner: object): unknown {
  return registration === undefined || registration.context === undefined
    ? runner
    : registration.context;
}

/** Calls a callback with the `this` and the arguments that its registration asks for. */
export function invoke(
  callback: Callable,
  registration: Registration | undefined,
  runner: object,
  name: unknown,
  ...args: unknown[]
): unknown {
  const self = selfOf(registration, registration?.owner?.receiver?.(runner) ?? runner);
  const accepted = registration?.options.acceptedArgs ?? Infinity;
  if (registration !== undefined && isPattern(registration.name))
    return callWithFirst(accepted, callback, self, name, ...args);
  return accepted < args.length
    ? callWithFirst(accepted, callback, self, ...args)
    : Reflect.apply(callback, self, args);
}

function callWithFirst(
  accepted: number,
  callback: Callable,
  self: unknown,
  ...args: unknown[]
): unknown {
  const count = Math.min(accepted, args.length);
  if (count <= MOST_DIRECT) return callDirectly(callback, self, count, args[0], args);
  return Reflect.apply(callback, self, args.slice(0, count));
}
