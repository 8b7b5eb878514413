// Checking the arguments of the lite emitter. It refuses whatever the full one would read differently.
import type { Callable } from '../core/entry.js';
import { codedError, show, type ErrorCode } from '../core/errors.js';
import type { Key } from '../core/names.js';
import { processWideValues } from '../core/process-wide.js';

export function refuse(
  value: unknown,
  Type = TypeError,
  code: ErrorCode = 'ERR_INVALID_ARG_TYPE',
): never {
  const message = `hookrail/lite cannot take ${show(value)} here. For more features, import 'hookrail'`;
  throw codedError(Type, code, message);
}

export function toKey(name: unknown): Key {
  if (typeof name === 'string' || (typeof name === 'symbol' && !isSpecial(name))) return name;
  return typeof name === 'number' ? String(name) : refuse(name);
}

/** `ALL` and `DESTRUCT` are among the process-wide values, under their descriptions. */
function isSpecial(name: symbol): boolean {
  const { description } = name;
  return (
    processWideValues.get(description) === name ||
    /^(pattern\(|events\.errorMonitor)/.test(description!)
  );
}

export function toCallback(callback: unknown): Callable {
  return typeof callback === 'function' ? (callback as Callable) : refuse(callback);
}

export function toNumber(value: unknown, least = -Infinity): number {
  if (typeof value !== 'number') refuse(value);
  return value >= least ? value : refuse(value, RangeError, 'ERR_OUT_OF_RANGE');
}

/** The priority in the third argument of a listener method. */
export function priorityIn(how: unknown): number | undefined {
  return typeof how === 'number' ? toNumber(how) : undefined;
}

/** The context in that argument. A plain object, which has no grandparent, could be options. */
export function contextIn(how: unknown, fourth: unknown): unknown {
  if (fourth !== undefined) refuse(fourth);
  if (!how || typeof how === 'number') return undefined;
  return Object.getPrototypeOf(Object.getPrototypeOf(how) ?? how) ? how : refuse(how);
}
