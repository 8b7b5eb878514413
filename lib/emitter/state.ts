// Where an emitter keeps its listeners.
import { nodeEvents } from '#host';
import type { Callable } from '../features/method-pairs.js';
import { DEFAULT_PRIORITY, existingCore } from '../core/core.js';
import { invalidThis, invalidType } from '../core/errors.js';
import { sharedSymbol } from '../core/shared.js';
import { MADE_BY } from '../features/installs.js';
import type { ByName } from '../core/names.js';
import type { Runner } from '../core/runner.js';
import { Table } from '../core/table.js';

/** A plain property, so that it is found through a `Proxy` and through a prototype. */
export const ACTIONS: unique symbol = sharedSymbol('listeners');

export type EventMap = ByName<Callable | Callable[]>;

/** Whatever the facade's methods are called on. It has no table until it needs one. */
export interface Emitter extends Runner {
  [ACTIONS]?: Table;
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
  return emitter?.[ACTIONS] ?? (isNative(emitter) ? undefined : EMPTY);
}

/** With `events` aliased, code calls our methods on Node's own emitters too. */
export function isNative(emitter: object): boolean {
  assertObject(emitter);
  return !(MADE_BY in emitter) && nodeEvents !== undefined && emitter instanceof nodeEvents;
}

export function assertObject(emitter: unknown): void {
  const isObject =
    typeof emitter === 'function' || (typeof emitter === 'object' && emitter !== null);
  if (!isObject) throw invalidThis('an EventEmitter', emitter);
}

/** Keeps a native emitter's listeners where Node's methods look for them. */
export function callNative(emitter: object, method: string, ...args: unknown[]): never {
  return Reflect.apply(nodeEvents!.prototype[method], emitter, args) as never;
}

export function notOurEmitter(emitter: unknown): Error {
  return invalidType('emitter', "hookrail's EventEmitter", emitter);
}

export function defaultPriorityOf(table: Table): number {
  return existingCore(table)?.defaultPriority ?? DEFAULT_PRIORITY;
}
