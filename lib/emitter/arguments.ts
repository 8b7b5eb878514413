// Reading the arguments of the listener methods.
import { toCallable, type Callable } from '../core/callback.js';
import { CALLBACK_CHECKS, readOptions, type CallbackOptions } from '../core/options.js';
import { checkListener } from './node/host.js';

export function toListener(listener: unknown, name: unknown): Callable {
  // What cannot be a pair gets Node's own error.
  if (!Array.isArray(listener)) checkListener(listener, 'listener');
  return toCallable(listener, name);
}

/** Reads a third argument that may be a priority, options, or eventemitter3's `context`. */
export function readHow(name: unknown, how?: unknown, acceptedArgs?: unknown): CallbackOptions {
  // As in eventemitter3, a falsy context is none.
  const given = typeof how === 'number' || isOptions(how) ? how : { context: how || undefined };
  return readOptions(name, given, acceptedArgs);
}

function isOptions(how: unknown): unknown {
  // A plain object, of whatever realm, has no grandparent.
  const keys =
    how && !Object.getPrototypeOf(Object.getPrototypeOf(how) ?? how) ? Object.keys(how) : [];
  return keys.length && keys.every((key) => Object.hasOwn(CALLBACK_CHECKS, key));
}
