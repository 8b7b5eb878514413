// Adding listeners by Node's rules: duplicates are allowed, and `newListener` is told of each.
import { sizeOf, type Chain } from '../core/chain.js';
import { createEntry, unwrap, type Callable, type Entry } from '../core/entry.js';
import { keyOf, type Key } from '../core/names.js';
import { addEntry } from '../core/table.js';
import { addToTable } from '../engine/callbacks/adding.js';
import { NO_OPTIONS, OPTION_NAMES, type Options } from '../engine/callbacks/options.js';
import { attach, createRegistration } from '../engine/callbacks/registration.js';
import { assertAddable } from '../engine/callbacks/rules.js';
import { ensureIndex, LONGEST_PLAIN } from '../engine/chains/long-chains/indexed-chain.js';
import { assertResolvable } from '../engine/chains/resolver.js';
import { engineOf } from '../engine/engine.js';
import { isOrdinaryName } from '../engine/special-names.js';
import type { Table } from '../engine/table.js';
import { isContext, isFromForEach, readHow, toListener } from './arguments.js';
import { tableToWrite } from './constructor.js';
import { checkForLeak } from './leaks.js';
import { callNative } from './node-internals/native.js';
import { makeOnce, onceWrapper } from './once.js';
import { createListenerOwner } from './owner.js';
import { assertObject, defaultPriorityOf, hasMetaListener, TABLE, type Emitter } from './state.js';

// `= undefined` makes the function's `length` 2, as on Node.
export function addListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  how: unknown = undefined,
  acceptedArgs?: unknown,
): unknown {
  const isPlain =
    acceptedArgs === undefined && addPlain(this, this?.[TABLE], name, listener, how, false, false);
  return isPlain ? this : addInFull(this, name, listener, how, acceptedArgs, false);
}

export function prependListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  how: unknown = undefined,
  acceptedArgs?: unknown,
): unknown {
  const isPlain =
    acceptedArgs === undefined && addPlain(this, this?.[TABLE], name, listener, how, true, false);
  return isPlain ? this : addInFull(this, name, listener, how, acceptedArgs, true);
}

export function once(this: Emitter, name: unknown, listener: unknown, ...how: unknown[]): unknown {
  const isPlain =
    this?.on === addListener &&
    how[1] === undefined &&
    addPlain(this, this?.[TABLE], name, listener, how[0], false, true);
  return isPlain ? this : addWrapped(this, 'on', name, listener, ...how);
}

export function prependOnceListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  ...how: unknown[]
): unknown {
  const isPlain =
    this?.prependListener === prependListener &&
    how[1] === undefined &&
    addPlain(this, this?.[TABLE], name, listener, how[0], true, true);
  return isPlain ? this : addWrapped(this, 'prependListener', name, listener, ...how);
}

/**
 * The early exit for nearly every add: a function, an ordinary name, at most a priority or a context,
 * and nobody to tell. Says whether it was such an add. The caller reads `table`, because V8 inlines the
 * caller where it knows the emitter's class.
 */
function addPlain(
  emitter: Emitter,
  table: Table | undefined,
  name: unknown,
  listener: unknown,
  how: unknown,
  prepend: boolean,
  isOnce: boolean,
): boolean {
  const key = keyOf(name);
  if (table === undefined || typeof listener !== 'function' || !isOrdinaryName(key)) return false;
  if (table.metaCount > 0 && hasMetaListener(table, 'newListener')) return false;
  const priority = defaultPriorityOf(table);
  const entry =
    how === undefined
      ? createEntry(listener as Callable, priority)
      : entryWith(how, listener as Callable, priority);
  if (entry === undefined || (isOnce && !makeOnce(entry, table, emitter, name))) return false;
  afterAdd(emitter, name, addEntry(table, key, entry, prepend));
  return true;
}

function afterAdd(emitter: Emitter, name: unknown, chain: Chain): void {
  const count = sizeOf(chain);
  if (count > LONGEST_PLAIN) ensureIndex(chain);
  if (count > 1) checkForLeak(emitter, name, chain, count);
}

/** The entry for a priority or a context. Options need more than an entry. */
function entryWith(how: unknown, listener: Callable, priority: number): Entry | undefined {
  if (typeof how === 'number' && !Number.isNaN(how)) return createEntry(listener, how);
  return isContext(how) ? createEntry(listener, priority, how) : undefined;
}

/** `once` as Node does it. An override of `on` sees the wrapper. */
function addWrapped(
  emitter: Emitter,
  method: 'on' | 'prependListener',
  name: unknown,
  listener: unknown,
  ...how: unknown[]
): unknown {
  const callback = toListener(listener, name);
  assertObject(emitter);
  if (isFromForEach(how[1])) return addWrapped(emitter, method, name, callback);
  const { context } = readHow(name, how[0], how[1]);
  emitter[method](name, onceWrapper(emitter, name, callback, context), ...how);
  return emitter;
}

function addInFull(
  emitter: Emitter,
  name: unknown,
  listener: unknown,
  how: unknown,
  acceptedArgs: unknown,
  prepend: boolean,
): unknown {
  const callback = toListener(listener, name);
  const options = isFromForEach(acceptedArgs) ? NO_OPTIONS : readHow(name, how, acceptedArgs);
  let table = tableToWrite(emitter);
  if (table === undefined) {
    return callNative(emitter, prepend ? 'prependListener' : 'addListener', name, callback);
  }
  const key = keyOf(name);
  assertResolvable(key);
  const entry = createEntry(
    callback,
    options.priority ?? defaultPriorityOf(table),
    options.context,
  );
  if (hasMetaListener(table, 'newListener') && mayAdd(table, key, entry, options, prepend)) {
    emitter.emit('newListener', name, unwrap(callback));
    // Its listeners may have emptied the emitter, taken the id or aborted the signal.
    table = emitter[TABLE]!;
  }
  if (!mayAdd(table, key, entry, options, prepend)) return emitter;
  if (!isOrdinaryName(key) || needsRegistration(options)) {
    entry.options = attach(
      createRegistration(entry, table, key, options, createListenerOwner(emitter, name)),
    );
  }
  afterAdd(emitter, name, addToTable(table, key, entry, prepend, emitter));
  return emitter;
}

/** The entry itself has room for a priority and a context. */
function needsRegistration(options: Options): boolean {
  const isRarer = (name: keyof Options): boolean => name !== 'priority' && name !== 'context';
  return (
    options !== NO_OPTIONS &&
    OPTION_NAMES.some((name) => isRarer(name) && options[name] !== undefined)
  );
}

/** Throws if the id is taken or the order cannot hold. Says whether the signal allows the add. */
function mayAdd(
  table: Table,
  name: Key,
  entry: Entry,
  options: Options,
  prepend: boolean,
): boolean {
  if (options === NO_OPTIONS) return true;
  assertAddable(createRegistration(entry, table, name, options, undefined), prepend);
  if (options.signal?.aborted) return false;
  // A signal refers to this table, and a table with an engine is never swapped for a new one.
  if (options.signal !== undefined) engineOf(table);
  return true;
}
