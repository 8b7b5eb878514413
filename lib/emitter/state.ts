// Where an emitter keeps its listeners.
import type { Callable } from '../core/entry.js';
import { invalidThis, invalidType } from '../core/errors.js';
import type { Key } from '../core/names.js';
import { processWideSymbol } from '../core/process-wide.js';
import { findChain } from '../core/table.js';
import { DEFAULT_PRIORITY, existingEngine } from '../engine/engine.js';
import { Table } from '../engine/table.js';
import { isNative } from './node-internals/native.js';

/** The key of the table of listeners. A plain property is found through a `Proxy` and through a prototype. */
export const TABLE: unique symbol = processWideSymbol('listeners');

/** An emitter that captures rejections keeps the function that does so under this key. */
export const CAPTURE: unique symbol = processWideSymbol('hookrail.onResult');

export type EventMap = Record<Key, Callable | Callable[] | undefined>;

/** Whatever the methods are called on. It has no table until it needs one. */
export interface Emitter {
  [TABLE]?: Table;
  [CAPTURE]?: ((result: unknown, name: unknown, args: unknown[]) => void) | undefined;
  _events?: EventMap;
  _maxListeners?: number | undefined;
  // A subclass may override these, so hookrail calls them where Node does.
  on(name: unknown, listener: unknown, ...how: unknown[]): unknown;
  prependListener(name: unknown, listener: unknown, ...how: unknown[]): unknown;
  removeListener(name: unknown, listener: unknown): unknown;
  removeAllListeners(name: unknown): unknown;
  emit(name: unknown, ...args: unknown[]): boolean;
}

/** What an emitter with no table yet reads from, so that reading leaves no trace. */
const EMPTY = new Table();

/** The emitter's table. One of Node's own emitters, such as a stream, has none. */
export function tableToRead(emitter: Emitter): Table | undefined {
  return emitter?.[TABLE] ?? (isNative(assertObject(emitter)) ? undefined : EMPTY);
}

export function assertObject(emitter: unknown): object {
  if (typeof emitter === 'object' ? emitter !== null : typeof emitter === 'function') {
    return emitter as object;
  }
  throw invalidThis('an EventEmitter', emitter);
}

export function notOurEmitter(emitter: unknown): Error {
  return invalidType('emitter', "an EventEmitter from 'hookrail' or 'hookrail/node'", emitter);
}

export function defaultPriorityOf(table: Table): number {
  return table.registry === undefined ? DEFAULT_PRIORITY : existingEngine(table)!.defaultPriority;
}

/** Whether something listens to `newListener`, `removeListener` or `errorMonitor`. */
export function hasMetaListener(table: Table, name: Key): boolean {
  return table.metaCount > 0 && findChain(table, name) !== undefined;
}

/** Whether a removal that has just been made is emitted as `removeListener`. */
export function announcesRemoval(table: Table, name: unknown): boolean {
  // Node also announces the removal of the last listener of all, when it was on this very event.
  return (
    hasMetaListener(table, 'removeListener') || (table.size === 0 && name === 'removeListener')
  );
}
