// The names that mean something to hookrail itself.
import type { Key, Kind } from '../core/names.js';
import { shared, sharedSymbol } from '../core/shared.js';

/** Callbacks on `ALL` get `(name, ...args)` before every run of their kind. */
export const ALL: unique symbol = sharedSymbol('ALL');

/** Actions on `DESTRUCT` run once: on `dispose()`, or else when the Node process exits. */
export const DESTRUCT: unique symbol = sharedSymbol('DESTRUCT');

/** For each symbol that `pattern` has made, what tells the names that it matches. */
export const matchers = shared('matchers', new Map<symbol, (name: string) => boolean>());

export function isPattern(name: Key): name is symbol {
  return typeof name === 'symbol' && matchers.has(name);
}

/** Whether each result is the next callback's value. Filters on `ALL` only observe. */
export function passesValue(kind: Kind, name: Key): boolean {
  return kind === 'filter' && name !== ALL;
}
