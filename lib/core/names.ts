import { invalidType } from './errors.js';

/** The name of an event, action or filter. `1` and `'1'` are one name. */
export type HookName = string | symbol | number;

/** A name as a table stores it. */
export type Key = string | symbol;

/** An action is called for its effect. A filter gets a value and returns the next one. */
export type Kind = 'action' | 'filter';

/** The key for one of Node's methods, which take anything that can be a property key. */
export function keyOf(name: unknown): Key {
  return typeof name === 'string' || typeof name === 'symbol' ? name : toPropertyKey(name);
}

/** The key for one of hookrail's own methods, which refuse what is surely a mistake. */
export function checkedKey(name: unknown): Key {
  if (typeof name === 'string' || typeof name === 'symbol') return name;
  if (typeof name === 'number') return String(name);
  throw invalidType('name', 'a string, symbol or number', name);
}

function toPropertyKey(name: unknown): Key {
  // An object may turn into a symbol, which `String` cannot give.
  return typeof name === 'object' ? Reflect.ownKeys({ [name as never]: 0 })[0] : String(name);
}
