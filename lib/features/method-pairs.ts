import { invalidType, show } from '../core/errors.js';
import { byName, type ByName } from '../core/names.js';
import { shared } from '../core/shared.js';

/** `[objectOrClass, 'method']`: a method that is called on that object. */
export type MethodPair = readonly [target: object, method: string | symbol];

/** A function, or `[objectOrClass, 'method']`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Node's types
export type Callback<Fn = (...args: any[]) => unknown> = Fn | MethodPair;

/** A callback as the core keeps it: always a function. */
export interface Callable {
  (...args: unknown[]): unknown;
  /** On a `once` wrapper, the function that it stands for. This is Node's convention. */
  listener?: Callable;
  /** On a function that calls a method, the pair that it stands for. */
  methodPair?: MethodPair;
}

/** What a callback is found by: its function, or its id. */
export type Handle = Callable | string;

const methodCallers = shared('methodCallers', new WeakMap<object, ByName<Callable>>());

/** Equal pairs give the same function, so the rest of the core only ever compares functions. */
export function toCallable(callback: unknown, hook: unknown): Callable {
  return typeof callback === 'function' ? (callback as Callable) : methodCaller(callback, hook);
}

function methodCaller(callback: unknown, hook: unknown): Callable {
  const [target, method] = Array.isArray(callback) && callback.length === 2 ? callback : [];
  const expected = "a function or [object, 'method']";
  if (Object(target) !== target) throw invalidType('callback', expected, callback, hook);
  if (typeof target[method] !== 'function') {
    throw invalidType(
      'callback',
      `${expected}, but its method ${show(method)} is not a function`,
      target[method],
      hook,
    );
  }
  const callers = methodCallers.get(target) ?? byName();
  methodCallers.set(target, callers);
  return (callers[method] ??= Object.assign((...args: unknown[]) => target[method](...args), {
    methodPair: [target, method] as const,
  }));
}

export function toHandle(value: unknown, hook: unknown): Handle {
  return typeof value === 'string' ? value : toCallable(value, hook);
}

/** The function inside a `once` wrapper, or the function itself. */
export function unwrap(callable: Callable): Callable {
  return callable.listener ?? callable;
}
