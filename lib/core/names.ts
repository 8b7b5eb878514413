import { invalidType } from './errors.js';

/** The name of an event, action or filter. `1` and `'1'` are one name. */
export type HookName = string | symbol | number;

/** A name as a property key. */
export type Key = string | symbol;

/** Actions and filters are kept in separate tables. */
export type Kind = 'action' | 'filter';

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
