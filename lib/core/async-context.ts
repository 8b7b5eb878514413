import type { Check } from '../features/options/checks.js';
import { invalidType } from './errors.js';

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

/** A store that has this value under this key. Several hooks can so share one context. */
export function storeWith(context: AsyncContext, key: object, value: unknown): never {
  const store = context.getStore();
  return new Map(store instanceof Map ? store : []).set(key, value) as never;
}

export function carried<Value>(context: AsyncContext | undefined, key: object): Value | undefined {
  const store = context?.getStore();
  return store instanceof Map ? (store.get(key) as Value | undefined) : undefined;
}
