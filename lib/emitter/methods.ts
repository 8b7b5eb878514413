import { unwrap } from '../core/entry.js';
import { promised } from '../features/failures.js';
import type { CallableOrId } from '../features/long-chains/search.js';
import { toCallable } from '../features/method-pairs.js';
import { checkedKey, keyOf } from '../core/names.js';
import { runAsync } from '../core/run-async.js';
import { runEmit } from '../core/run-emit.js';
import { runSync } from '../core/run-sync.js';
import { addCallback } from '../hooks/adding.js';
import { removeAllCallbacks, removeCallback } from '../hooks/removing.js';
import { addListener, once, prependListener, prependOnceListener } from './adding.js';
import { coreOf } from './constructor.js';
import { checkMaxListeners, throwUnhandled } from './node-internals/borrowed.js';
import { callNative } from './node-internals/native.js';
import type { EventEmitter } from './types/emitter.js';
import { emitWithExtras, mayHandleError, monitorError } from './emitting.js';
import { maxListenersOf, setLimit } from './leaks.js';
import { rawListenersOf } from './once.js';
import { removeAllListeners, removeListener } from './removing.js';
import { assertObject, tableToRead, type Emitter } from './state.js';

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

  emit(name: unknown, ...args: unknown[]): boolean {
    const table = tableToRead(this);
    if (table === undefined) return callNative(this, 'emit', name, ...args);
    if (name === 'error' || table.extras > 0) return emitWithExtras(this, table, name, ...args);
    const chain = table.find(keyOf(name));
    if (chain === undefined) return false;
    runEmit(table, chain, this, name, ...args);
    return true;
  },
  listeners(name: unknown): unknown[] {
    const table = tableToRead(this);
    if (table === undefined) return callNative(this, 'listeners', name);
    return table.list(keyOf(name)).map((entry) => unwrap(entry.callback));
  },
  rawListeners(name: unknown): unknown[] {
    const table = tableToRead(this);
    return table ? rawListenersOf(table, keyOf(name)) : callNative(this, 'rawListeners', name);
  },
  listenerCount(name: unknown, listener: unknown): number {
    const table = tableToRead(this);
    if (table === undefined) return callNative(this, 'listenerCount', name, listener);
    if (listener === undefined || listener === null) return table.find(keyOf(name))?.size ?? 0;
    const handle = Array.isArray(listener)
      ? toCallable(listener, name)
      : (listener as CallableOrId);
    return table.find(keyOf(name))?.findAll(handle).length ?? 0;
  },
  eventNames(): unknown[] {
    return tableToRead(this)?.names() ?? callNative(this, 'eventNames');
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

  dispatch(name: unknown, ...args: unknown[]): boolean {
    const { action } = coreOf(this);
    if (name !== 'error')
      return runSync(action, checkedKey(name), this, undefined, ...args) as boolean;
    monitorError(this, action.table, ...args);
    const mayHandle = mayHandleError(action.table);
    const ran = runSync(action, name, this, undefined, ...args) as boolean;
    return (ran && mayHandle) || throwUnhandled(this, ...args);
  },
  dispatchAsync(name: unknown, ...args: unknown[]): Promise<boolean> {
    return promised(() => {
      const { action } = coreOf(this);
      if (name !== 'error') return runAsync(action, checkedKey(name), this, args);
      monitorError(this, action.table, ...args);
      const mayHandle = mayHandleError(action.table);
      return runAsync(action, name, this, args).then(
        (ran) => (ran && mayHandle) || throwUnhandled(this, ...args),
      );
    });
  },
  trigger(name: unknown, ...valueAndArgs: unknown[]): unknown {
    return runSync(coreOf(this).filter, checkedKey(name), this, undefined, ...valueAndArgs);
  },
  triggerAsync(name: unknown, ...valueAndArgs: unknown[]): Promise<unknown> {
    return promised(() => runAsync(coreOf(this).filter, checkedKey(name), this, valueAndArgs));
  },
  add(names: unknown, filter: unknown, how?: unknown, acceptedArgs?: unknown): unknown {
    addCallback(coreOf(this).filter, this, undefined, names, filter, how, acceptedArgs);
    return this;
  },
  clear(name: unknown, filterOrId: unknown, priority?: unknown): unknown {
    removeCallback(coreOf(this).filter, name, filterOrId, priority);
    return this;
  },
  cancel(...which: unknown[]): unknown {
    removeAllCallbacks(coreOf(this).filter, which);
    return this;
  },
} satisfies Record<Exclude<keyof EventEmitter & string, 'on' | 'off'>, unknown> & ThisType<Emitter>;
