// The `asyncContext` option. It carries the running callback across `await`, so that what the callback
// does afterwards still counts as inside its run.
import { invalidType } from '../core/errors.js';
import type { Interceptor } from '../core/interceptors.js';
import type { Step } from '../engine/runs/current.js';
import type { Check } from '../util/checks.js';

/** An `AsyncLocalStorage`, or anything with these two of its methods. */
export interface AsyncContext {
  /** Calls the callback with this store. */
  run(store: never, callback: () => unknown): unknown;
  /** The store of the current call. */
  getStore(): unknown;
}

export const checkAsyncContext: Check = (value, what) => {
  const { run, getStore } = Object(value) as Partial<AsyncContext>;
  if (typeof run === 'function' && typeof getStore === 'function') return;
  throw invalidType(what, 'an AsyncLocalStorage, or have its run and getStore', value);
};

/** The store is a map, so that several `Hooks` can share one context, each under its own key. */
export function storeWith(context: AsyncContext, key: object, value: unknown): never {
  const store = context.getStore();
  return new Map(store instanceof Map ? store : []).set(key, value) as never;
}

export function carried<Value>(context: AsyncContext | undefined, key: object): Value | undefined {
  const store = context?.getStore();
  return store instanceof Map ? (store.get(key) as Value | undefined) : undefined;
}

export function carryStep(context: AsyncContext): Interceptor {
  return (next) => (run, entry, self, args) => {
    const store = storeWith(context, run.registry.stack, { run, entry } satisfies Step);
    return context.run(store, () => next(run, entry, self, args));
  };
}
