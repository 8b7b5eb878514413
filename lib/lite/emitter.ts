// The lite emitter: Node's methods and filters, straight on the core, with no feature.
// Its public types are in `types.ts`.
import { createEntry, thisOf, unwrap, type Callable } from '../core/entry.js';
import { codedError, show, unhandledError } from '../core/errors.js';
import type { Kind } from '../core/names.js';
import { runAsync } from '../core/run-async.js';
import { runEmit } from '../core/run-emit.js';
import { isTooDeep, type RunStack } from '../core/run-stack.js';
import { runSync } from '../core/run-sync.js';
import { openRun, type Run } from '../core/run.js';
import { addEntry, entriesOf, findChain, namesOf, removeEntry, type Table } from '../core/table.js';
import { contextIn, priorityIn, refuse, toCallback, toKey, toNumber } from './arguments.js';
import { findAll, matches, removeAll } from './entries.js';

const DEFAULT_PRIORITY = 10;
const MAX_DEPTH = 500;

// A symbol, so that it collides with nothing in a subclass.
const STATE = Symbol();

class State implements RunStack, Record<Kind, Table> {
  action = createTable();
  filter = createTable();
  maxListeners = 10;
  top: Run | undefined = undefined;
  declare [Symbol.toStringTag]: string;

  onOpen(run: Run): void {
    if (!isTooDeep(run, MAX_DEPTH)) return;
    throw codedError(RangeError, 'ERR_HOOK_RECURSION', `Hooks nest too deeply: ${show(run.name)}`);
  }
}

// Vue leaves an object with a tag of its own unwrapped. Otherwise each `emit` would count as a change.
State.prototype[Symbol.toStringTag] = 'State';

/** Whatever the methods are called on. A subclass may override these, so they are called where Node does. */
interface Emitter {
  [STATE]?: State;
  on(name: unknown, listener: unknown, ...how: unknown[]): unknown;
  prependListener(name: unknown, listener: unknown, ...how: unknown[]): unknown;
  removeListener(name: unknown, listener: unknown): unknown;
  removeAllListeners(name: unknown): unknown;
  emit(name: unknown, ...args: unknown[]): boolean;
}

// A function and not a class, because `EventEmitter.call(this)` must work.
export function EventEmitter(
  this: Emitter,
  options?: { captureRejections?: unknown; hooks?: unknown },
): void {
  // A subclass may pass up options of its own, which do no harm.
  if (options?.captureRejections || options?.hooks) refuse(options);
  // Listeners added before the constructor ran stay. A prototype's are not shared.
  if (!this[STATE] || this[STATE] === Object.getPrototypeOf(this)[STATE]) this[STATE] = new State();
}

const methods = {
  on(name: unknown, listener: unknown, how?: unknown, fourth?: unknown): unknown {
    return addListener(this, name, listener, how, fourth, false);
  },

  prependListener(name: unknown, listener: unknown, how?: unknown, fourth?: unknown): unknown {
    return addListener(this, name, listener, how, fourth, true);
  },

  once(name: unknown, listener: unknown, ...how: unknown[]): unknown {
    this.on(name, onceWrapper(this, name, listener, ...how), ...how);
    return this;
  },

  prependOnceListener(name: unknown, listener: unknown, ...how: unknown[]): unknown {
    this.prependListener(name, onceWrapper(this, name, listener, ...how), ...how);
    return this;
  },

  removeListener(name: unknown, listener?: unknown, how?: unknown, fourth?: unknown): unknown {
    if (arguments.length === 1) return this.removeAllListeners(name);
    const table = stateOf(this).action;
    const key = toKey(name);
    const callback = toCallback(listener);
    const priority = priorityIn(how);
    const context = contextIn(how, fourth);
    const chain = findChain(table, key);
    for (let index = chain?.entries.length ?? 0; index-- > 0;) {
      const entry = chain!.entries[index];
      if (!matches(entry, callback, priority) || (context && thisOf(entry, this) !== context))
        continue;
      removeEntry(table, chain!, entry);
      // Node also announces the removal of the last listener of all, when it was on this very event.
      if (findChain(table, 'removeListener') || (table.size === 0 && key === 'removeListener')) {
        // It unwraps a `once` wrapper only if that was the name's last listener.
        const keepsWrapper = callback === entry.callback && findChain(table, key);
        this.emit('removeListener', name, keepsWrapper ? callback : unwrap(entry.callback));
      }
      break;
    }
    return this;
  },

  removeAllListeners(...which: unknown[]): unknown {
    const state = stateToWrite(this);
    const table = state.action;
    const [name] = which;
    if (findChain(table, 'removeListener')) {
      if (which.length > 0) {
        for (const { callback } of findAll(table, toKey(name)).reverse())
          this.removeListener(name, callback);
        return this;
      }
      for (const each of namesOf(table))
        if (each !== 'removeListener') this.removeAllListeners(each);
      this.removeAllListeners('removeListener');
    }
    // A tracked run has to see each removal. Where there has been none, a new table will do.
    if (which.length > 0 || state.action.registry) removeAll(state.action, which.slice(0, 1));
    else state.action = createTable();
    return this;
  },

  emit(name: unknown, ...args: unknown[]): boolean {
    const table = stateOf(this).action;
    const chain = findChain(table, toKey(name));
    if (chain === undefined) return checkHandled(false, name, args[0]);
    runEmit(table, chain.entries, undefined, this, name, ...args);
    return true;
  },

  listeners(name: unknown): Callable[] {
    return entriesOf(stateOf(this).action, toKey(name)).map((entry) => unwrap(entry.callback));
  },

  listenerCount(name: unknown, listener?: unknown): number {
    const callback = listener === undefined || listener === null ? undefined : toCallback(listener);
    return findAll(stateOf(this).action, toKey(name), callback).length;
  },

  eventNames(): unknown[] {
    return namesOf(stateOf(this).action);
  },

  setMaxListeners(limit: unknown): unknown {
    stateToWrite(this).maxListeners = toNumber(limit, 0);
    return this;
  },

  getMaxListeners(): number {
    return stateOf(this).maxListeners;
  },

  dispatch(name: unknown, ...args: unknown[]): boolean {
    return checkHandled(runSync(open(this, 'action', name, args, false)), name, args[0]);
  },

  dispatchAsync(name: unknown, ...args: unknown[]): Promise<unknown> {
    const promise = startAsync(this, 'action', name, args);
    return name === 'error' ? promise.then((ran) => checkHandled(ran, name, args[0])) : promise;
  },

  trigger(name: unknown, ...valueAndArgs: unknown[]): unknown {
    return runSync(open(this, 'filter', name, valueAndArgs, false));
  },

  triggerAsync(name: unknown, ...valueAndArgs: unknown[]): Promise<unknown> {
    return startAsync(this, 'filter', name, valueAndArgs);
  },

  add(
    name: unknown,
    filter: unknown,
    priority: unknown = DEFAULT_PRIORITY,
    fourth?: unknown,
  ): unknown {
    if (fourth !== undefined) refuse(fourth);
    const table = stateToWrite(this).filter;
    const key = toKey(name);
    const entry = createEntry(toCallback(filter), toNumber(priority));
    const isThere = entriesOf(table, key).some(
      (other) => other.callback === filter && other.priority === priority,
    );
    if (!isThere) addEntry(table, key, entry, false);
    return this;
  },

  clear(name: unknown, filter: unknown, priority?: unknown): unknown {
    removeAll(stateOf(this).filter, [name, priority], toCallback(filter));
    return this;
  },

  cancel(...which: unknown[]): unknown {
    removeAll(stateOf(this).filter, which);
    return this;
  },
} satisfies ThisType<Emitter>;

// Bundlers rename functions, and `console.log` and programs read this name.
Object.defineProperty(EventEmitter, 'name', { value: 'EventEmitter' });

// The same functions, as on Node, so that an override of one leaves the other alone.
Object.assign(EventEmitter.prototype, methods, {
  addListener: methods.on,
  off: methods.removeListener,
});

/** What an emitter with no state yet reads from, so that reading leaves no trace. */
const EMPTY = new State();

function stateOf(emitter: Emitter): State {
  return emitter[STATE] ?? EMPTY;
}

/** An old-style subclass may never call the constructor. */
function stateToWrite(emitter: Emitter): State {
  return (emitter[STATE] ??= new State());
}

function createTable(): Table {
  return { size: 0, chains: undefined, readers: 0 };
}

function addListener(
  emitter: Emitter,
  name: unknown,
  listener: unknown,
  how: unknown,
  fourth: unknown,
  prepend: boolean,
): unknown {
  const state = stateToWrite(emitter);
  const key = toKey(name);
  const entry = createEntry(
    toCallback(listener),
    priorityIn(how) ?? DEFAULT_PRIORITY,
    contextIn(how, fourth),
  );
  if (findChain(state.action, 'newListener'))
    emitter.emit('newListener', name, unwrap(entry.callback));
  addEntry(state.action, key, entry, prepend);
  return emitter;
}

function onceWrapper(
  emitter: Emitter,
  name: unknown,
  listener: unknown,
  ...how: unknown[]
): Callable {
  const callback = toCallback(listener);
  const self = contextIn(how[0], how[1]) ?? emitter;
  let hasFired = false;
  function wrapper(...args: unknown[]): unknown {
    if (hasFired) return undefined;
    hasFired = true;
    emitter.removeListener(name, wrapper);
    return Reflect.apply(callback, self, args);
  }
  wrapper.listener = callback;
  return wrapper;
}

/** Passes on whether there were listeners, but throws for an `error` that had none. */
function checkHandled(ran: unknown, name: unknown, error: unknown): boolean {
  if (!ran && name === 'error') throw unhandledError(error);
  return ran as boolean;
}

function open(emitter: Emitter, kind: Kind, name: unknown, args: unknown[], isAsync: boolean): Run {
  const stack = stateToWrite(emitter);
  const table = stack[kind];
  const key = toKey(name);
  table.registry ??= { kind, table, stack, revision: 0, observers: [] };
  return openRun(table.registry, key, entriesOf(table, key), emitter, args, isAsync);
}

function startAsync(
  emitter: Emitter,
  kind: Kind,
  name: unknown,
  args: unknown[],
): Promise<unknown> {
  try {
    return runAsync(open(emitter, kind, name, args, true));
  } catch (error) {
    return Promise.reject(error);
  }
}
