// The facade with a shortcut for the plain call of each hot method. Any other call goes to
// `../facade.ts`, which defines the behaviour and which a browser bundle gets in place of this file.
import type { Callable } from '../../core/callback.js';
import { defaultPriorityOf } from '../../core/core.js';
import { checkedKey, DESTRUCT, type HookName } from '../../core/names.js';
import { endsRun } from '../../core/stop.js';
import type { Chain } from '../../core/tuned/chain.js';
import { runActions, runFilters } from '../../core/tuned/run-sync.js';
import { WATCHERS, type TunedTable } from '../../core/tuned/table.js';
import * as facade from '../facade.js';
import { checkForLeak } from '../leaks.js';
import type { RemoveArguments } from '../listeners.js';
import { callListeners } from './call-listeners.js';
import { emitError } from './emit-error.js';
import { statics } from './host.js';
import { isLazyOnce, LazyOnce } from './lazy-once.js';
import { FACADE, isNative, passingNativesToNode } from './native.js';
import { NodeEmitter } from './builtin.js';
import { onceWrapper } from '../once.js';
import { ACTIONS, type Emitter } from '../state.js';

export { views } from './views.js';

type TunedEmitter = { [ACTIONS]?: TunedTable } & Emitter;

export function init(this: Emitter, options?: facade.Options): void {
  if (isNative(this)) return NodeEmitter!.init.call(this, options);
  facade.init.call(this, options);
  // As on Node, a limit from the prototype becomes the emitter's own, and 0 is dropped.
  if (this._maxListeners !== undefined) this._maxListeners ||= undefined;
}

WATCHERS.add(statics.errorMonitor);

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
      priority: priority ?? defaultPriorityOf(table),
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
    const table = this[ACTIONS];
    if (
      this.on !== methods.addListener ||
      table === undefined ||
      table.watched ||
      name === DESTRUCT
    ) {
      this.on(name, onceWrapper(this, name, listener as Callable));
    } else {
      // Nobody would see the wrapper on its way in.
      const size = table.add(
        name,
        new LazyOnce(defaultPriorityOf(table), this, name, listener as Callable),
      );
      if (size > 1) checkForLeak(this, table, name, size);
    }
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
    if (table === undefined) return general.emit.call(this, name, ...args);
    if (table.watched) {
      if (name === 'error') return emitError(this, table, ...args);
      if (table.hasObservers()) return general.emit.call(this, name, ...args);
    }
    const chain = table.find(name);
    if (chain === undefined) return name === 'error' && general.emit.call(this, name, ...args);
    // `args` is only ever spread or applied, which lets V8 forward it without making the array.
    const entries = chain.list();
    if (entries.length > 1) {
      callListeners(table, entries, this, name, ...args);
    } else {
      // The commonest case, which neither a loop nor compiled code makes faster.
      const entry = entries[0];
      const run = isLazyOnce(entry) ? takeOnce(this, table, chain, entry) : entry.run;
      const result: unknown = Reflect.apply(run, this, args);
      if (result !== undefined) endsRun(result, this, name, ...args);
    }
    return true;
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
    if (core === undefined || name === 'error') return general.dispatch.call(this, name, ...args);
    return runActions(core, checkedKey(name), this, ...args);
  },

  trigger(name: unknown, ...args: unknown[]): unknown {
    const core = this[ACTIONS]?.core;
    if (core === undefined) return general.trigger.call(this, name, ...args);
    return runFilters(core, checkedKey(name), this, ...args);
  },
} satisfies Record<PropertyKey, unknown> & ThisType<TunedEmitter>;

/** The function to call for a name's only listener. If nobody would see it go, it goes here, unwrapped. */
function takeOnce(emitter: Emitter, table: TunedTable, chain: Chain, entry: LazyOnce): Callable {
  const isUnseen = !table.watched && emitter.removeListener === methods.removeListener;
  const listener = isUnseen ? entry.claim(emitter) : undefined;
  if (listener === undefined) return entry.run;
  table.unlink(chain);
  return listener;
}
