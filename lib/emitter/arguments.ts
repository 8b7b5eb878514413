// Reading the arguments of the listener methods.
import { toCallable, type Callable } from '../core/callback.js';
import { CALLBACK_CHECKS, hasOwn, NO_OPTIONS, readOptions, type Options } from '../core/options.js';
import { refuseListener } from './borrowed.js';

export function toListener(listener: unknown, name: unknown): Callable {
  // What cannot be a pair gets Node's own error.
  if (typeof listener !== 'function' && !Array.isArray(listener)) refuseListener(listener);
  return toCallable(listener, name);
}

/** Reads a third argument that may be a priority, options, or eventemitter3's `context`. */
export function readHow(name: unknown, how: unknown, acceptedArgs?: unknown): Options {
  return readOptions(
    name,
    typeof how === 'number' || isOptions(how) ? how : undefined,
    acceptedArgs,
  );
}

/** The context in that third argument, given the options that were read from it. */
export function contextIn(how: unknown, options: Options): unknown {
  // As in eventemitter3, a falsy context is none.
  if (!how || typeof how === 'number') return undefined;
  return options !== NO_OPTIONS && isOptions(how) ? options.context : how;
}

function isOptions(how: unknown): boolean {
  if (typeof how !== 'object' || how === null) return false;
  // Most contexts are instances of a class, and this tells so several times sooner than the prototype.
  if (how instanceof Object && how.constructor !== Object) return false;
  const keys = Object.keys(how);
  if (keys.length === 0 || !keys.every((key) => hasOwn(CALLBACK_CHECKS, key))) return false;
  // A plain object, of whatever realm, has no grandparent.
  return Object.getPrototypeOf(Object.getPrototypeOf(how) ?? how) === null;
}
