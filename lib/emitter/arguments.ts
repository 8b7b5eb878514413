// Reading the arguments of the listener methods.
import { toCallable, type Callable } from '../features/method-pairs.js';
import { hasOwn } from '../features/options/checks.js';
import { OPTIONS, NO_OPTIONS, readOptions, type Options } from '../features/options/options.js';
import { refuseListener } from './node-internals/borrowed.js';

export function toListener(listener: unknown, name: unknown): Callable {
  // What cannot be a pair gets Node's own error.
  if (typeof listener !== 'function' && !Array.isArray(listener)) refuseListener(listener);
  return toCallable(listener, name);
}

/** Reads a third argument that may be a priority, options, or eventemitter3's `context`. */
export function readHow(name: unknown, how: unknown, acceptedArgs?: unknown): Options {
  const given = typeof how === 'number' ? how : isOptions(how) ? withoutDomOptions(how) : undefined;
  return readOptions(name, given, acceptedArgs ?? undefined);
}

/** Whether a fourth argument is the collection that `forEach` passes, after an index that is no priority. */
export function isFromForEach(fourth: unknown): boolean {
  return typeof fourth === 'object' && typeof (fourth as unknown[] | null)?.forEach === 'function';
}

/** The context in that third argument, given the options that were read from it. */
export function contextIn(how: unknown, options: Options): unknown {
  // As in eventemitter3, a falsy context is none.
  if (!how || typeof how === 'number') return undefined;
  return options !== NO_OPTIONS && isOptions(how) ? options.context : how;
}

/** Code that also serves an `EventTarget` passes these, which mean nothing to an emitter. */
const DOM_OPTIONS = ['capture', 'passive'];

function withoutDomOptions(how: object): object {
  if (!DOM_OPTIONS.some((key) => key in how)) return how;
  return Object.fromEntries(Object.entries(how).filter(([key]) => !DOM_OPTIONS.includes(key)));
}

function isOptions(how: unknown): how is object {
  if (typeof how !== 'object' || how === null) return false;
  // Most contexts are instances of a class, and this tells so several times sooner than the prototype.
  if (how instanceof Object && how.constructor !== Object) return false;
  const keys = Object.keys(how);
  if (keys.length === 0 || !keys.every((key) => hasOwn(OPTIONS, key) || DOM_OPTIONS.includes(key)))
    return false;
  // A plain object, of whatever realm, has no grandparent.
  return Object.getPrototypeOf(Object.getPrototypeOf(how) ?? how) === null;
}
