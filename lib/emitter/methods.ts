import { sizeOf } from '../core/chain.js';
import { unwrap } from '../core/entry.js';
import { checkedKey, keyOf } from '../core/names.js';
import { runSync } from '../core/run-sync.js';
import { findChain, namesOf } from '../core/table.js';
import { checkAdd, commitAdd } from '../engine/callbacks/adding.js';
import { toCallable } from '../engine/callbacks/method-pairs.js';
import { removeAllCallbacks, removeCallback } from '../engine/callbacks/removing.js';
import { inRunOrder } from '../engine/chains/ordering/arrange.js';
import { findAll, type CallableOrId } from '../engine/chains/search.js';
import { jit } from '../engine/runs/jit-slot.js';
import { countAndFindEntries, openSync, startAsync } from '../engine/runs/running.js';
import { promised } from '../util/failures.js';
import { addListener, once, prependListener, prependOnceListener } from './adding.js';
import { engineOfEmitter } from './constructor.js';
import { dispatch, dispatchAsync, emit } from './emitting.js';
import { maxListenersOf, setLimit } from './leaks.js';
import { checkMaxListeners } from './node-internals/borrowed.js';
import { callNative } from './node-internals/native.js';
import { wrapOnceListeners } from './once.js';
import { removeAllListeners, removeListener } from './removing.js';
import { assertObject, tableToRead, type Emitter } from './state.js';
import type { EventEmitter } from './types/emitter.js';

/**
 * The methods of `EventEmitter`, whose public types are in `types/emitter.ts`. Users copy them onto any
 * object, so none relies on the constructor, on `super`, or on a method that Node's class lacks.
 */
export const methods = {
  addListener,
  prependListener,
  once,
  prependOnceListener,
  removeListener,
  removeAllListeners,
  emit,

  listeners(name: unknown): unknown[] {
    const table = tableToRead(this);
    if (table === undefined) return callNative(this, 'listeners', name);
    return inRunOrder(table, keyOf(name)).map((entry) => unwrap(entry.callback));
  },
  rawListeners(name: unknown): unknown[] {
    const table = tableToRead(this);
    if (table === undefined) return callNative(this, 'rawListeners', name);
    wrapOnceListeners(table, keyOf(name));
    return inRunOrder(table, keyOf(name)).map((entry) => entry.callback);
  },
  listenerCount(name: unknown, listener: unknown): number {
    const table = tableToRead(this);
    if (table === undefined) return callNative(this, 'listenerCount', name, listener);
    const chain = findChain(table, keyOf(name));
    if (listener === undefined || listener === null) return chain ? sizeOf(chain) : 0;
    const target = Array.isArray(listener) ? toCallable(listener, name) : listener;
    return findAll(chain, target as CallableOrId).length;
  },
  eventNames(): unknown[] {
    const table = tableToRead(this);
    return table ? namesOf(table) : callNative(this, 'eventNames');
  },
  setMaxListeners(limit: number): unknown {
    assertObject(this);
    checkMaxListeners(limit);
    setLimit(this, limit);
    return this;
  },
  getMaxListeners(): number {
    assertObject(this);
    return maxListenersOf(this);
  },

  dispatch,
  dispatchAsync,
  trigger(name: unknown, ...valueAndArgs: unknown[]): unknown {
    const { filter } = engineOfEmitter(this);
    const key = checkedKey(name);
    const entries = countAndFindEntries(filter, key);
    if (entries === undefined) return valueAndArgs[0];
    const compiled = jit.runFor?.(filter, key, entries, 'usual', valueAndArgs.length);
    if (compiled !== undefined) return compiled(this, ...valueAndArgs);
    return runSync(openSync(filter, key, entries, this, ...valueAndArgs));
  },
  triggerAsync(name: unknown, ...valueAndArgs: unknown[]): Promise<unknown> {
    return promised(() =>
      startAsync(engineOfEmitter(this).filter, checkedKey(name), this, valueAndArgs),
    );
  },
  add(
    names: unknown,
    callback: unknown,
    priorityOrOptions?: unknown,
    acceptedArgs?: unknown,
  ): unknown {
    const { filter } = engineOfEmitter(this);
    const owner = undefined;
    commitAdd(checkAdd(filter, this, owner, names, callback, priorityOrOptions, acceptedArgs));
    return this;
  },
  clear(name: unknown, filterOrId: unknown, priority?: unknown): unknown {
    removeCallback(engineOfEmitter(this).filter, name, filterOrId, priority);
    return this;
  },
  cancel(...which: unknown[]): unknown {
    removeAllCallbacks(engineOfEmitter(this).filter, which);
    return this;
  },
} satisfies Record<Exclude<keyof EventEmitter & string, 'on' | 'off'>, unknown> & ThisType<Emitter>;
