import type { Callable } from './callback.js';
import type { Claim } from './entry.js';
import { isPattern } from './names.js';

// A callback may lack or shadow `call`.
const { call } = Function.prototype;

/** `Reflect.apply`, which for a few arguments would cost as much again as the call itself. */
export function apply(callback: Callable, self: unknown, args: unknown[]): unknown {
  switch (args.length) {
    case 1:
      return call.call(callback, self, args[0]);
    case 2:
      return call.call(callback, self, args[0], args[1]);
    case 0:
      return call.call(callback, self);
    case 3:
      return call.call(callback, self, args[0], args[1], args[2]);
    default:
      return Reflect.apply(callback, self, args);
  }
}

/** The `this` of a callback whose claim is simple, or that has none. */
export function selfOf(claim: Claim | undefined, runner: object): unknown {
  return claim === undefined || claim.context === undefined ? runner : claim.context;
}

/** Calls a callback with the `this` and the arguments that its claim asks for. */
export function invoke(
  callback: Callable,
  claim: Claim | undefined,
  runner: object,
  name: unknown,
  given: unknown[],
): unknown {
  const args = claim !== undefined && isPattern(claim.name) ? [name, ...given] : given;
  const accepted = claim?.options.acceptedArgs;
  const self = selfOf(claim, claim?.holder?.receiver?.(runner) ?? runner);
  return apply(callback, self, accepted === undefined ? args : args.slice(0, accepted));
}
