// The names that mean something to hookrail itself.
import type { Key, Kind } from '../core/names.js';
import { shared, sharedSymbol } from '../core/shared.js';

/** Callbacks on `ALL` get `(name, ...args)` before every run of their kind. */
export const ALL: unique symbol = sharedSymbol('ALL');

/** Actions on `DESTRUCT` run once: on `dispose()`, or else when the Node process exits. */
export const DESTRUCT: unique symbol = sharedSymbol('DESTRUCT');

/** Says whether a pattern matches a name. */
export interface Matcher {
  (name: string): boolean;
  /** What every name that it matches starts with. The matchers of 0.2.0 do not say. */
  prefix?: string;
}

/** The matcher of each symbol that `pattern` has made, in any install. */
export const matchers = shared('matchers', new Map<symbol, Matcher>());

export function isPattern(name: Key): name is symbol {
  return typeof name === 'symbol' && matchers.has(name);
}

/** Whether each result is the next callback's value. Filters on `ALL` only observe. */
export function passesValue(kind: Kind, name: Key): boolean {
  return kind === 'filter' && name !== ALL;
}
