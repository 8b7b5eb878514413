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

interface State extends RunStack, Record<Kind, Table> {
  maxListeners: number;
}

export class EventEmitter {
  declare readonly [STATE]: State;

  constructor(options?: { captureRejections?: unknown; hooks?: unknown }) {
    // A subclass may pass up options of its own, which do no harm.
    if (options?.captureRejections || options?.hooks) refuse(options);
    const [action, filter] = [createTable(), createTable()];
    this[STATE] = { action, filter, maxListeners: 10, top: undefined, onOpen };
  }

  on(name: unknown, listener: unknown, how?: unknown, fourth?: unknown): unknown {
    return addListener(this, name, listener, how, fourth, false);
  }

  prependListener(name: unknown, listener: unknown, how?: unknown, fourth?: unknown): unknown {
    return addListener(this, name, listener, how, fourth, true);
  }

  once(name: unknown, listener: unknown, ...how: unknown[]): this {
    this.on(name, onceWrapper(this, name, listener, ...how), ...how);
    return this;
  }

  prependOnceListener(name: unknown, listener: unknown, ...how: unknown[]): this {
    this.prependListener(name, onceWrapper(this, name, listener, ...how), ...how);
    return this;
  }

  removeListener(name: unknown, listener?: unknown, how?: unknown, fourth?: unknown): this {
    if (arguments.length === 1) return this.removeAllListeners(name);
    const table = this[STATE].action;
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
  }

  removeAllListeners(...which: unknown[]): this {
    const state = this[STATE];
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
  }

  emit(name: unknown, ...args: unknown[]): boolean {
    const table = this[STATE].action;
    const chain = findChain(table, toKey(name));
    if (chain === undefined) return checkHandled(false, name, args[0]);
    runEmit(table, chain.entries, undefined, this, name, ...args);
    return true;
  }

  listeners(name: unknown): Callable[] {
    return entriesOf(this[STATE].action, toKey(name)).map((entry) => unwrap(entry.callback));
  }

  listenerCount(name: unknown, listener?: unknown): number {
    const callback = listener === undefined || listener === null ? undefined : toCallback(listener);
    return findAll(this[STATE].action, toKey(name), callback).length;
  }

  eventNames(): unknown[] {
    return namesOf(this[STATE].action);
  }

  setMaxListeners(limit: unknown): this {
    this[STATE].maxListeners = toNumber(limit, 0);
    return this;
  }

  getMaxListeners(): number {
    return this[STATE].maxListeners;
  }

  dispatch(name: unknown, ...args: unknown[]): boolean {
    return checkHandled(runSync(open(this, 'action', name, args, false)), name, args[0]);
  }

  dispatchAsync(name: unknown, ...args: unknown[]): Promise<unknown> {
    const promise = startAsync(this, 'action', name, args);
    return name === 'error' ? promise.then((ran) => checkHandled(ran, name, args[0])) : promise;
  }

  trigger(name: unknown, ...valueAndArgs: unknown[]): unknown {
    return runSync(open(this, 'filter', name, valueAndArgs, false));
  }

  triggerAsync(name: unknown, ...valueAndArgs: unknown[]): Promise<unknown> {
    return startAsync(this, 'filter', name, valueAndArgs);
  }

  add(
    name: unknown,
    filter: unknown,
    priority: unknown = DEFAULT_PRIORITY,
    fourth?: unknown,
  ): this {
    if (fourth !== undefined) refuse(fourth);
    const table = this[STATE].filter;
    const key = toKey(name);
    const entry = createEntry(toCallback(filter), toNumber(priority));
    const isThere = entriesOf(table, key).some(
      (other) => other.callback === filter && other.priority === priority,
    );
    if (!isThere) addEntry(table, key, entry, false);
    return this;
  }

  clear(name: unknown, filter: unknown, priority?: unknown): this {
    removeAll(this[STATE].filter, [name, priority], toCallback(filter));
    return this;
  }

  cancel(...which: unknown[]): this {
    removeAll(this[STATE].filter, which);
    return this;
  }
}

// The same functions, as on Node, so that an override of one leaves the other alone.
const { on, removeListener } = EventEmitter.prototype;
Object.assign(EventEmitter.prototype, { addListener: on, off: removeListener });

function createTable(): Table {
  return { size: 0, chains: undefined, readers: 0 };
}

function addListener(
  emitter: EventEmitter,
  name: unknown,
  listener: unknown,
  how: unknown,
  fourth: unknown,
  prepend: boolean,
): unknown {
  const state = emitter[STATE];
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
  emitter: EventEmitter,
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

function open(
  emitter: EventEmitter,
  kind: Kind,
  name: unknown,
  args: unknown[],
  isAsync: boolean,
): Run {
  const stack = emitter[STATE];
  const table = stack[kind];
  const key = toKey(name);
  table.registry ??= { kind, table, stack, additions: 0, observers: [] };
  return openRun(table.registry, key, entriesOf(table, key), emitter, args, isAsync);
}

function startAsync(
  emitter: EventEmitter,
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

function onOpen(run: Run): void {
  if (!isTooDeep(run, MAX_DEPTH)) return;
  throw codedError(RangeError, 'ERR_HOOK_RECURSION', `Hooks nest too deeply: ${show(run.name)}`);
}
