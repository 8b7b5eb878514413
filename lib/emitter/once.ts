// `once` listeners, lazy or with Node's wrapper. `engine/callbacks/once-forms.ts` says when they have which.
import { isRemoved, type Callable, type Entry } from '../core/entry.js';
import { keyOf, type Key } from '../core/names.js';
import { entriesOf, findChain, removeEntry } from '../core/table.js';
import { lazyOnceOf, ONCE, type LazyOnce, type Wrapper } from '../engine/callbacks/once-forms.js';
import { existingEngine } from '../engine/engine.js';
import { replaceEntries } from '../engine/observers.js';
import type { Table } from '../engine/table.js';
import { createListenerOwner } from './owner.js';
import { hasMetaListener, TABLE, type Emitter } from './state.js';

interface Lazy extends LazyOnce {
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
  const options: Lazy = {
    context: entry.options?.context,
    isRemoved: false,
    shouldRun,
    wrap,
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
    if (hasFired || once.registration?.runs) return false;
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
  const once: NonNullable<Wrapper[typeof ONCE]> = {
    spend,
    owner: createListenerOwner(emitter, name),
  };
  (wrapper as Wrapper)[ONCE] = once;
  return wrapper;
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
  if (entries.filter(addWrapper).length > 0) replaceEntries(table, name, entries.slice());
}

function shouldRun(this: Lazy, self: object): boolean {
  // An `emit` may still hold an entry that a nested one has fired.
  if (this.hasFired) return false;
  const { entry, table, emitter } = this;
  const wrapperWouldShow =
    hasMetaListener(table, 'removeListener') ||
    (emitter.removeListener as { itself?: unknown }).itself !== emitter.removeListener ||
    (self !== emitter && !hasHooks(emitter));
  if (wrapperWouldShow) this.wrap();
  else {
    this.hasFired = true;
    if (!this.isRemoved) removeEntry(table, findChain(table, keyOf(this.event))!, entry);
  }
  return true;
}

function wrap(this: Lazy): void {
  wrapOnceListeners(this.table, keyOf(this.event));
  // It may have left its chain already.
  addWrapper(this.entry);
}

/** Gives an entry its wrapper, and says whether it still needed one. */
function addWrapper(entry: Entry): boolean {
  const options = lazyOnceOf(entry) as Lazy | undefined;
  if (options === undefined) return false;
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
