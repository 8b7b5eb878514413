// A callback may be given as `[object, 'method']`. It is stored as a function that calls the method.
import type { Callable } from '../../core/entry.js';
import { invalidType, show } from '../../core/errors.js';
import type { Key } from '../../core/names.js';
import { processWide } from '../../core/process-wide.js';

/** `[objectOrClass, 'method']`: a method that is called on that object. */
export type MethodPair = readonly [target: object, method: string | symbol];

/** A function, or `[objectOrClass, 'method']`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Node's types
export type Callback<Fn = (...args: any[]) => unknown> = Fn | MethodPair;

export interface MethodCaller extends Callable {
  methodPair?: MethodPair;
}

const callers = processWide('methodCallers', new WeakMap<object, Record<Key, MethodCaller>>());

/** Equal pairs give the same function, so everything else only ever compares functions. */
export function toCallable(callback: unknown, hook: unknown): Callable {
  return typeof callback === 'function' ? (callback as Callable) : callerOf(callback, hook);
}

function callerOf(pair: unknown, hook: unknown): MethodCaller {
  const [target, method] = Array.isArray(pair) && pair.length === 2 ? pair : [];
  const expected = "a function or [object, 'method']";
  if (Object(target) !== target) throw invalidType('callback', expected, pair, hook);
  if (typeof target[method] !== 'function') {
    const missing = `${expected}, but its method ${show(method)} is not a function`;
    throw invalidType('callback', missing, target[method], hook);
  }
  if (!callers.has(target)) callers.set(target, Object.create(null));
  return (callers.get(target)![method] ??= Object.assign(
    (...args: unknown[]) => target[method](...args),
    { methodPair: [target, method] as const },
  ));
}
