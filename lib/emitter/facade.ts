import { toCallable, unwrap, type Handle } from '../core/callback.js';
import { CORE, type Core } from '../core/core.js';
import { runActions, runFilters } from '../core/engine.js';
import { ALL, checkedKey, type HookName } from '../core/names.js';
import { runAsync } from '../core/run-async.js';
import { runEmit } from '../core/run-emit.js';
import { ON_RESULT } from '../core/stop.js';
import { findAll } from '../core/table.js';
import { addCallback, removeAllCallbacks, removeCallback } from '../hooks/registry.js';
import type { EventEmitter } from './class-type.js';
import { beforeRun, captureRejection, unheard } from './emitting.js';
import { checkCaptureRejections, checkMaxListeners, statics } from './node/host.js';
import { maxListenersOf } from './leaks.js';
import {
  addListener,
  removeAllListeners,
  removeListener,
  type AddArguments,
  type RemoveArguments,
} from './listeners.js';
import { addOnce } from './once.js';
import { ACTIONS, attachTable, coreOf, namesOf, rawListenersOf, type Emitter } from './state.js';

export { views } from './state.js';

/** Subclasses pass their own options up, so anything may be in here. */
export type Options = { captureRejections?: unknown; hooks?: { [CORE]?: Core } | null } | null;

/** The body of the constructor. */
export function init(this: Emitter, options?: Options): void {
  const captures = options?.captureRejections;
  if (captures) checkCaptureRejections(captures, 'options.captureRejections');
  const shared = options?.hooks?.[CORE]?.action;
  // Listeners added before the constructor ran stay. A prototype's are not shared.
  if (shared || !this[ACTIONS] || !Object.hasOwn(this, ACTIONS)) attachTable(this, shared);
  if (captures || statics.captureRejections) this[ON_RESULT] = captureRejection;
  else this[ON_RESULT] &&= undefined;
}

/**
 * The methods of `EventEmitter`, whose public types are in `class-type.ts`. Users copy them onto any
 * object, so none relies on the constructor, on `super`, or on a method that Node's class lacks.
 */
export const methods = {
  addListener(...args: AddArguments) {
    return addListener(this, false, ...args);
  },
  prependListener(...args: AddArguments) {
    return addListener(this, true, ...args);
  },
  once(...args: AddArguments) {
    return addOnce(this, 'on', ...args);
  },
  prependOnceListener(...args: AddArguments) {
    return addOnce(this, 'prependListener', ...args);
  },
  removeListener(...args: RemoveArguments) {
    return args.length === 1 ? this.removeAllListeners(args[0]) : removeListener(this, ...args);
  },
  removeAllListeners(...args: HookName[]) {
    return removeAllListeners(this, args);
  },
  emit(name: HookName, ...args: unknown[]) {
    beforeRun(this, name, args);
    if (name !== ALL) runEmit(this[ACTIONS], ALL, this, name, ...args);
    return runEmit(this[ACTIONS], name, this, ...args) || unheard(this, name, args);
  },
  listeners(name: HookName) {
    return rawListenersOf(this, name).map(unwrap);
  },
  rawListeners(name: HookName) {
    return rawListenersOf(this, name);
  },
  listenerCount(name: HookName, listener?: unknown) {
    const handle = (
      Array.isArray(listener) ? toCallable(listener, name) : (listener ?? undefined)
    ) as Handle | undefined;
    return findAll(this[ACTIONS], name, { handle }).length;
  },
  eventNames() {
    return namesOf(this);
  },
  setMaxListeners(limit: number) {
    checkMaxListeners(limit, 'setMaxListeners');
    this._maxListeners = limit;
    return this;
  },
  getMaxListeners() {
    return maxListenersOf(this);
  },

  dispatch(name: unknown, ...args: unknown[]) {
    beforeRun(this, name, args);
    return runActions(coreOf(this), checkedKey(name), this, ...args) || unheard(this, name, args);
  },
  async dispatchAsync(name: unknown, ...args: unknown[]) {
    beforeRun(this, name, args);
    return (
      (await runAsync(coreOf(this), 'action', checkedKey(name), this, args)).ran ||
      unheard(this, name, args)
    );
  },
  trigger(name: unknown, ...args: unknown[]) {
    return runFilters(coreOf(this), checkedKey(name), this, ...args);
  },
  async triggerAsync(name: unknown, value?: unknown, ...args: unknown[]) {
    return (await runAsync(coreOf(this), 'filter', checkedKey(name), this, [value, ...args]))
      .args[0];
  },
  add(...args: unknown[]) {
    addCallback(coreOf(this), 'filter', { runner: this }, ...args);
    return this;
  },
  clear(...args: [name: unknown, filterOrId: unknown, priority: unknown]) {
    removeCallback(coreOf(this).filter, ...args);
    return this;
  },
  cancel(...args: unknown[]) {
    removeAllCallbacks(coreOf(this).filter, args);
    return this;
  },
} satisfies Record<Exclude<keyof EventEmitter, 'on' | 'off'>, unknown> & ThisType<Emitter>;
