// Adding listeners by Node's rules: duplicates are allowed, and `newListener` is told of each.
import { coreOfTable } from '../core/core.js';
import {
  createRegistration,
  createEntry,
  isRemoved,
  LISTENER,
  unwrap,
  type Callable,
  type Registration,
  type Entry,
} from '../core/entry.js';
import { keyOf, type Key } from '../core/names.js';
import { hasTerms, NO_OPTIONS, withOptions, type Options } from '../features/options/options.js';
import { assertUnusedId, isSpent, unregister, attach } from '../features/options/registration.js';
import type { Table } from '../core/table.js';
import { ALL, DESTRUCT, isPattern } from '../features/special-names.js';
import { destructAtExit } from '../features/destruct.js';
import { assertRoom, mayBreakOrder } from '../hooks/adding.js';
import { isFromForEach, readHow, toListener } from './arguments.js';
import { tableToWrite } from './constructor.js';
import { checkForLeak } from './leaks.js';
import { callNative } from './node-internals/native.js';
import { onceReceiver, onceWrapper, rawListenersOf, wrap, type ListenerOwner } from './once.js';
import { isAnnounced, removeListener } from './removing.js';
import { TABLE, assertObject, defaultPriorityOf, type Emitter } from './state.js';

export function addListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
): unknown {
  return add(this, name, toListener(listener, name), how, acceptedArgs, false, false);
}

export function prependListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
): unknown {
  return add(this, name, toListener(listener, name), how, acceptedArgs, true, false);
}

export function once(this: Emitter, name: unknown, listener: unknown, ...how: unknown[]): unknown {
  return addOnce(this, false, name, toListener(listener, name), ...how);
}

export function prependOnceListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  ...how: unknown[]
): unknown {
  return addOnce(this, true, name, toListener(listener, name), ...how);
}

function addOnce(
  emitter: Emitter,
  prepend: boolean,
  name: unknown,
  callback: Callable,
  ...how: unknown[]
): unknown {
  assertObject(emitter);
  if (isFromForEach(how[1])) return addOnce(emitter, prepend, name, callback);
  const method = prepend ? emitter.prependListener : emitter.on;
  // An override would see Node's wrapper, and a wrapper must not be taken for the function inside it.
  if (method !== (prepend ? prependListener : addListener) || callback.listener !== undefined) {
    const { context } = readHow(name, how[0], how[1]);
    method.call(emitter, name, onceWrapper(emitter, name, callback, context), ...how);
    return emitter;
  }
  return add(emitter, name, callback, how[0], how[1], prepend, true);
}

function add(
  emitter: Emitter,
  name: unknown,
  callback: Callable,
  how: unknown,
  acceptedArgs: unknown,
  prepend: boolean,
  isOnce: boolean,
): unknown {
  if (isFromForEach(acceptedArgs)) how = acceptedArgs = undefined;
  const options =
    how === undefined && acceptedArgs === undefined ? NO_OPTIONS : readHow(name, how, acceptedArgs);
  let table = tableToWrite(emitter);
  if (table === undefined) return addToNative(emitter, name, callback, prepend, isOnce);
  const key = keyOf(name);
  const entry = createEntry(callback, options.priority ?? defaultPriorityOf(table));
  if (table.hears('newListener') && isWanted(table, key, entry, options, prepend)) {
    emitter.emit('newListener', name, unwrap(callback));
    // Its listeners may have emptied the emitter, taken the id or aborted the signal.
    table = emitter[TABLE]!;
  }
  if (isOnce || (options !== NO_OPTIONS && hasTerms(options))) {
    if (!isWanted(table, key, entry, options, prepend)) return emitter;
    const owner: ListenerOwner = {
      emitter,
      event: name,
      awaitsWrapper: isOnce,
      expire,
      receiver,
    };
    attach(createRegistration(entry, table, key, isOnce ? withOnce(options) : options, owner));
    // The signal refers to this table, and a table with a core is never swapped for a new one.
    if (options.signal !== undefined) coreOfTable(table);
  } else if (key === ALL || isPattern(key)) {
    entry.registration = createRegistration(entry, table, key, NO_OPTIONS, LISTENER);
  }
  // Its core notes the order in which the callbacks of patterns are added.
  if (isPattern(key)) coreOfTable(table);
  checkForLeak(emitter, name, table.add(key, entry, prepend));
  if (key === DESTRUCT) destructAtExit(coreOfTable(table), emitter);
  return emitter;
}

const ONCE = withOptions(NO_OPTIONS, { once: true });

function withOnce(options: Options): Options {
  return options === NO_OPTIONS ? ONCE : withOptions(options, { once: true });
}

function addToNative(
  emitter: Emitter,
  name: unknown,
  callback: Callable,
  prepend: boolean,
  isOnce: boolean,
): unknown {
  const listener = isOnce ? onceWrapper(emitter, name, callback, undefined) : callback;
  return callNative(emitter, prepend ? 'prependListener' : 'addListener', name, listener);
}

function isWanted(
  table: Table,
  name: Key,
  entry: Entry,
  options: Options,
  prepend: boolean,
): boolean {
  const { id, signal } = options;
  if (id !== undefined) assertUnusedId(table, name, id);
  if (signal?.aborted) return false;
  if (mayBreakOrder(table, name, options)) {
    assertRoom(table, createRegistration(entry, table, name, options), prepend);
  }
  return true;
}

/** Tells the emitter when one of its listeners removes itself. */
function expire(this: ListenerOwner, registration: Registration): void {
  const { emitter, event } = this;
  const table = registration.home as Table;
  const isSeen = table.hears('removeListener') || emitter.removeListener !== removeListener;
  if (isSeen && this.awaitsWrapper && isSpent(registration) && !registration.next)
    removeByWrapper(this, registration);
  else if (unregister(registration) && isRemoved(registration.entry) && isAnnounced(table, event)) {
    emitter.emit('removeListener', event, unwrap(registration.entry.callback));
  }
}

function removeByWrapper(
  { emitter, event }: ListenerOwner,
  { home, name, entry }: Registration,
): void {
  rawListenersOf(home as Table, name);
  // It may have left its chain already.
  wrap(entry);
  emitter.removeListener(event, entry.callback);
}

function receiver(this: ListenerOwner, runner: object): object {
  return this.awaitsWrapper && runner !== this.emitter
    ? onceReceiver(this.emitter, runner)
    : runner;
}
