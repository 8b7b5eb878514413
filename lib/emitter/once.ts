// `once` listeners. Node wraps one in a function that removes itself. A plain one here has options
// that do the same at less cost, and gets its wrapper only when something could see it.
import { isRemoved, type Callable, type Entry, type EntryOptions } from '../core/entry.js';
import { keyOf, type Key } from '../core/names.js';
import { entriesOf, findChain, removeEntry } from '../core/table.js';
import { registrationOf } from '../engine/callbacks/registration.js';
import { SPEND, type Wrapper } from '../engine/callbacks/wrappers.js';
import { existingEngine } from '../engine/engine.js';
import { replaceEntries } from '../engine/observers.js';
import type { Table } from '../engine/table.js';
import { hasMetaListener, TABLE, type Emitter } from './state.js';

/** The options of a `once` listener that has no wrapper yet. */
interface OnceOptions extends EntryOptions {
  readonly once: true;
  hasFired: boolean;
  readonly entry: Entry;
  readonly table: Table;
  readonly emitter: Emitter;
  /** The name as it was given. */
  readonly event: unknown;
}

/** Says whether it could. A wrapper that is wrapped again must not be taken for the function inside it. */
export function makeOnce(entry: Entry, table: Table, emitter: Emitter, event: unknown): boolean {
  if (entry.callback.listener !== undefined) return false;
  const options: OnceOptions = {
    context: entry.options?.context,
    isRemoved: false,
    shouldRun,
    once: true,
    hasFired: false,
    entry,
    table,
    emitter,
    event,
  };
  entry.options = options;
  return true;
}

export function onceWrapper(
  emitter: Emitter,
  name: unknown,
  listener: Callable,
  context: unknown,
): Callable {
  let hasFired = false;
  function spend(): boolean {
    if (hasFired) return false;
    hasFired = true;
    emitter.removeListener(name, wrapper);
    return true;
  }
  function wrapper(this: object | undefined, ...args: unknown[]): unknown {
    if (!spend()) return undefined;
    // Node passes the emitter. But one that shares its listeners passes whatever runs them.
    const self = hasHooks(emitter) ? (this ?? emitter) : emitter;
    return Reflect.apply(listener, context === undefined ? self : context, args);
  }
  wrapper.listener = listener;
  (wrapper as Wrapper)[SPEND] = spend;
  return wrapper;
}

export function isOnce(entry: Entry): boolean {
  const options = registrationOf(entry)?.given ?? (entry.options as Partial<OnceOptions>);
  return entry.callback.listener !== undefined || options?.once === true;
}

/** The functions of a name as Node would hold them. From now on its `once` listeners have wrappers. */
export function rawListenersOf(table: Table, name: Key): Callable[] {
  wrapOnceListeners(table, name);
  return entriesOf(table, name).map((entry) => entry.callback);
}

/** Gives each `once` listener of a name its wrapper, if it has none yet. */
export function wrapOnceListeners(table: Table, name: Key): void {
  const entries = entriesOf(table, name);
  // A new array, because an index or compiled code may know the old functions.
  if (entries.filter(wrap).length > 0) replaceEntries(table, name, entries.slice());
}

function shouldRun(this: OnceOptions, self: object): boolean {
  // An `emit` may still hold an entry that a nested one has fired.
  if (this.hasFired) return false;
  const { entry, table, emitter } = this;
  const name = keyOf(this.event);
  const wrapperWouldShow =
    hasMetaListener(table, 'removeListener') ||
    (emitter.removeListener as { itself?: unknown }).itself !== emitter.removeListener ||
    (self !== emitter && !hasHooks(emitter));
  if (wrapperWouldShow) {
    wrapOnceListeners(table, name);
    // It may have left its chain already.
    wrap(entry);
  } else {
    this.hasFired = true;
    if (!this.isRemoved) removeEntry(table, findChain(table, name)!, entry);
  }
  return true;
}

/** Gives an entry its wrapper, and says whether it still needed one. */
function wrap(entry: Entry): boolean {
  const options = entry.options as OnceOptions | undefined;
  if (options?.once !== true) return false;
  const { emitter, event, context } = options;
  entry.callback = onceWrapper(emitter, event, entry.callback, context);
  entry.options = { context, isRemoved: isRemoved(entry) };
  return true;
}

/** Only where there is a `Hooks` can another object run an emitter's listeners. */
function hasHooks(emitter: Emitter): boolean {
  const table = emitter[TABLE];
  return table !== undefined && existingEngine(table)?.hooks !== undefined;
}
