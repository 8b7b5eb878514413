// The names that mean something to hookrail itself.
import { nodeEvents } from '#host';
import type { Key } from '../core/names.js';
import { processWide, processWideSymbol } from '../core/process-wide.js';

/** Callbacks on `ALL` get `(name, ...args)` before every run of their kind. */
export const ALL: unique symbol = processWideSymbol('ALL');

/** Actions on `DESTRUCT` run once: on `dispose()`, or else when the Node process exits. */
export const DESTRUCT: unique symbol = processWideSymbol('DESTRUCT');

export const ERROR_MONITOR: symbol =
  nodeEvents?.errorMonitor ?? processWideSymbol('events.errorMonitor');

/** Says whether a pattern matches a name. */
export interface Matcher {
  (name: string): boolean;
  /** What every name that it matches starts with. The matchers of 0.2.0 do not say. */
  prefix?: string;
}

/** The matcher of each symbol that `pattern` has made, in any install. */
export const matchers = processWide('matchers', new Map<symbol, Matcher>());

export function isPattern(name: Key): name is symbol {
  return typeof name === 'symbol' && matchers.has(name);
}

/** Whether it is one of the events that Node's emitter fires about itself. */
export function isMetaEvent(name: Key): boolean {
  if (typeof name === 'symbol') return name === ERROR_MONITOR;
  return name === 'newListener' || name === 'removeListener';
}

export function isOrdinaryName(name: Key): boolean {
  if (typeof name === 'symbol') return isOrdinarySymbol(name);
  return name !== 'newListener' && name !== 'removeListener';
}

function isOrdinarySymbol(name: symbol): boolean {
  return name !== ERROR_MONITOR && name !== ALL && name !== DESTRUCT && !matchers.has(name);
}
