// Where an emitter keeps its listeners.
import { DEFAULT_PRIORITY, existingCore } from '../core/core.js';
import type { Callable } from '../core/entry.js';
import { invalidThis, invalidType } from '../core/errors.js';
import { sharedSymbol } from '../core/shared.js';
import type { ByName } from '../core/names.js';
import type { Runner } from '../core/runner.js';
import { Table } from '../core/table.js';
import { isNative } from './node-internals/native.js';

/** The key of the table of listeners. A plain property is found through a `Proxy` and through a prototype. */
export const TABLE: unique symbol = sharedSymbol('listeners');

export type EventMap = ByName<Callable | Callable[]>;

/** Whatever the facade's methods are called on. It has no table until it needs one. */
export interface Emitter extends Runner {
  [TABLE]?: Table;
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
  return invalidType('emitter', "hookrail's EventEmitter", emitter);
}

export function defaultPriorityOf(table: Table): number {
  return existingCore(table)?.defaultPriority ?? DEFAULT_PRIORITY;
}
