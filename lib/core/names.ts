import { invalidType } from './errors.js';
import { shared, sharedSymbol } from './installs.js';

/** The name of an event, action or filter. `1` and `'1'` are one name. */
export type HookName = string | symbol | number;

/** A name as a property key. */
export type Key = string | symbol;

/** Actions and filters are kept in separate tables. */
export type Kind = 'action' | 'filter';

/** Callbacks on `ALL` get `(name, ...args)` before every run of their kind. */
export const ALL: unique symbol = sharedSymbol('ALL');

/** Actions on `DESTRUCT` run once: on `dispose()`, or else when the Node process exits. */
export const DESTRUCT: unique symbol = sharedSymbol('DESTRUCT');

/** For each symbol that `pattern` has made, what tells the names that it matches. */
export const matchers = shared('matchers', () => new Map<symbol, (name: string) => boolean>());

export function isPattern(name: Key): name is symbol {
  return typeof name === 'symbol' && matchers.has(name);
}

/** Whether each result is the next callback's value. Filters on `ALL` only observe. */
export function passesValue(kind: Kind, name: Key): boolean {
  return kind === 'filter' && name !== ALL;
}

/** A map from names in which `constructor` and `__proto__` are ordinary. */
export type ByName<Value> = Record<Key, Value | undefined>;

export function byName<Value>(): ByName<Value> {
  return Object.create(null);
}

/** Checks a name given to one of hookrail's own methods. Node's methods take anything. */
export function checkedKey(name: unknown): Key {
  if (typeof name === 'string' || typeof name === 'symbol') return name;
  if (typeof name === 'number') return String(name);
  throw invalidType('name', 'a string, symbol or number', name);
}

/** The property key that a name would be. */
export function keyOf(name: unknown): Key {
  return typeof name === 'string' ? name : otherKeyOf(name);
}

function otherKeyOf(name: unknown): Key {
  if (typeof name === 'symbol') return name;
  return typeof name === 'object' ? Reflect.ownKeys({ [name as never]: 0 })[0] : String(name);
}
