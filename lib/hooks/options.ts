// The options of `Hooks`. `state.ts` switches on the features that they ask for.
import type { Descriptor } from '../engine/callbacks/descriptors.js';
import { checkAsyncContext, type AsyncContext } from '../features/async-context.js';
import { checkTimeout } from '../features/timeouts.js';
import { numberFrom, ofType, type Check } from '../util/checks.js';

/** Settings for `new Hooks()`. */
export interface HooksOptions {
  /** The priority of a callback that is given none. Default 10. */
  defaultPriority?: number | undefined;
  /** How deep tracked runs may nest before `ERR_HOOK_RECURSION`. Default 500. */
  maxDepth?: number | undefined;
  /** Whether to keep the counts of `didAction` and `didFilter`. Default `true`. */
  countRuns?: boolean | undefined;
  /** Throw when a filter loses its value, or a callback gives a synchronous run a promise. */
  strict?: boolean | undefined;
  /** The default of each filter's setting: a result of `undefined` keeps the value. */
  keepValue?: boolean | undefined;
  /** Throw for a name that `defineAction` or `defineFilter` has not declared. */
  declaredOnly?: boolean | undefined;
  /** The default of each hook's setting: how many milliseconds a callback of an async run may take. */
  timeout?: number | undefined;
  /** How many milliseconds work in progress may take to finish before a plugin cleans up, or a shutdown begins. */
  drainTimeout?: number | undefined;
  /** The default of each hook's setting: an async run stays synchronous until a callback returns a promise. */
  eager?: boolean | undefined;
  /** An `AsyncLocalStorage`, so that `current`, `doingAction` and `maxDepth` follow each caller across `await`. */
  asyncContext?: AsyncContext | undefined;
  /** Gets what a callback throws in a tracked run, which then keeps its value and goes on. */
  onError?: ((error: unknown, descriptor: Descriptor) => unknown) | undefined;
}

export const HOOKS_OPTIONS: Record<keyof HooksOptions, { check: Check }> = {
  defaultPriority: { check: numberFrom(-Infinity) },
  maxDepth: { check: numberFrom(1, true) },
  countRuns: { check: ofType('boolean') },
  strict: { check: ofType('boolean') },
  keepValue: { check: ofType('boolean') },
  declaredOnly: { check: ofType('boolean') },
  timeout: { check: checkTimeout },
  drainTimeout: { check: checkTimeout },
  eager: { check: ofType('boolean') },
  asyncContext: { check: checkAsyncContext },
  onError: { check: ofType('function') },
};
