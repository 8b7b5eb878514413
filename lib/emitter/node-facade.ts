// The facade with a shortcut for the plain call of each hot method. Any other call goes to
// `facade.ts`, which defines the behaviour and which a browser bundle gets in place of this file.
import type { Callable } from '../core/callback.js';
import { DEFAULT_PRIORITY } from '../core/core.js';
import { DESTRUCT, type HookName } from '../core/names.js';
import { runEmit } from '../core/tuned/run-emit.js';
import { runActions, runFilters } from '../core/tuned/run-sync.js';
import type { TunedTable } from '../core/tuned/table.js';
import * as facade from './facade.js';
import { checkForLeak } from './leaks.js';
import type { RemoveArguments } from './listeners.js';
import { FACADE, isNative, passingNativesToNode } from './native.js';
import { NodeEmitter } from './node-emitter.js';
import { onceWrapper } from './once.js';
import { ACTIONS, type Emitter } from './state.js';

export { views } from './node-views.js';

type TunedEmitter = { [ACTIONS]?: TunedTable } & Emitter;

export function init(this: Emitter, options?: facade.Options): void {
  if (isNative(this)) return NodeEmitter!.init.call(this, options);
  facade.init.call(this, options);
  // As on Node, a limit from the prototype becomes the emitter's own, and 0 is dropped.
  if (this._maxListeners !== undefined) this._maxListeners ||= undefined;
}

const general = passingNativesToNode(facade.methods);

export const methods = {
  ...general,
  [FACADE]: true,
  _maxListeners: undefined,

  addListener(
    name: HookName,
    listener: unknown,
    priority?: unknown,
    acceptedArgs?: unknown,
  ): unknown {
    const table = this[ACTIONS];
    // Nothing to check, announce or wrap, so the entry needs no details.
    const isPlain =
      typeof listener === 'function' &&
      (priority === undefined || (typeof priority === 'number' && !Number.isNaN(priority))) &&
      acceptedArgs === undefined &&
      name !== DESTRUCT;
    if (!isPlain || table === undefined || table.watched) {
      return general.addListener.call(this, name, listener, priority, acceptedArgs);
    }
    const size = table.add(name, {
      run: listener as Callable,
      priority: priority ?? table.core?.defaultPriority ?? DEFAULT_PRIORITY,
    });
    if (size > 1) checkForLeak(this, table, name, size);
    return this;
  },

  once(
    name: HookName,
    listener: unknown,
    ...how: [how?: unknown, acceptedArgs?: unknown]
  ): unknown {
    // No options to read.
    if (typeof listener !== 'function' || how.length > 0)
      return general.once.call(this, name, listener, ...how);
    this.on(name, onceWrapper(this, name, listener as Callable));
    return this;
  },

  removeListener(...args: RemoveArguments): unknown {
    const table = this[ACTIONS];
    const listener = args[1];
    // Nothing to narrow the search by, and nobody to tell.
    if (typeof listener !== 'function' || args.length > 2 || table === undefined || table.watched) {
      return general.removeListener.apply(this, args);
    }
    table.removeLast(args[0], listener as Callable);
    return this;
  },

  emit(name: HookName, ...args: unknown[]): boolean {
    const table = this[ACTIONS];
    // No `ALL` to run first, and none of the rules of `error`.
    if (table === undefined || table.hasObservers() || name === 'error')
      return general.emit.call(this, name, ...args);
    return runEmit(table, name, this, ...args);
  },

  listenerCount(name: HookName, listener?: unknown): number {
    const table = this[ACTIONS];
    // Streams ask this for each chunk, and it needs no search.
    return table !== undefined && listener === undefined
      ? table.size(name)
      : general.listenerCount.call(this, name, listener);
  },

  dispatch(name: unknown, ...args: unknown[]): boolean {
    const core = this[ACTIONS]?.core;
    if (core === undefined || !isKey(name) || name === 'error')
      return general.dispatch.call(this, name, ...args);
    return runActions(core, name, this, ...args);
  },

  trigger(name: unknown, ...args: unknown[]): unknown {
    const core = this[ACTIONS]?.core;
    if (core === undefined || !isKey(name)) return general.trigger.call(this, name, ...args);
    return runFilters(core, name, this, ...args);
  },
} satisfies Record<PropertyKey, unknown> & ThisType<TunedEmitter>;

function isKey(name: unknown): name is string | symbol {
  return typeof name === 'string' || typeof name === 'symbol';
}
