// Reading the arguments of the listener methods.
import { pointAtCaller, warn } from '#host';
import type { Callable } from '../core/entry.js';
import { show } from '../core/errors.js';
import { toCallable } from '../engine/callbacks/method-pairs.js';
import { OPTIONS, readOptions, withOptions, type Options } from '../engine/callbacks/options.js';
import { hasOwn } from '../util/checks.js';
import { refuseListener } from './node-internals/borrowed.js';

/** Code that also serves an `EventTarget` passes these, which mean nothing to an emitter. */
const DOM_OPTIONS = ['capture', 'passive'];

/** The keys of a context may be data, so there is a limit. */
const MOST_REPORTED_KEYS = 1000;
const reportedKeys = new Set<string>();

export function toListener(listener: unknown, name: unknown): Callable {
  // What cannot be a pair gets Node's own error.
  if (typeof listener !== 'function' && !Array.isArray(listener)) refuseListener(listener);
  return toCallable(listener, name);
}

/** Reads a third argument that may be a priority, options, or eventemitter3's `context`. */
export function readHow(name: unknown, how: unknown, acceptedArgs?: unknown): Options {
  if (isContext(how)) {
    return withOptions(readOptions(name, undefined, acceptedArgs ?? undefined), { context: how });
  }
  const given = typeof how === 'number' ? how : how ? withoutDomOptions(how) : undefined;
  return readOptions(name, given, acceptedArgs ?? undefined);
}

/** As in eventemitter3, a falsy context is none. */
export function isContext(how: unknown): boolean {
  if (typeof how !== 'object') return typeof how !== 'number' && !!how;
  if (how === null) return false;
  try {
    // Most contexts are instances of a class, and this tells so several times sooner than `isOptions`.
    if ((how.constructor === Object || !(how instanceof Object)) && isOptions(how)) return false;
    if ('aborted' in how && Reflect.get(how, Symbol.toStringTag) === 'AbortSignal') {
      warnOnce('AbortSignal', 'A bare AbortSignal is taken as the context. Pass { signal }');
    }
  } catch {
    // Only a proxy or a getter refuses to be looked at, and that is no object of options.
  }
  return true;
}

/** Whether a fourth argument is the collection that `forEach` passes, after an index that is no priority. */
export function isFromForEach(fourth: unknown): boolean {
  return typeof fourth === 'object' && typeof (fourth as unknown[] | null)?.forEach === 'function';
}

function withoutDomOptions(how: object): object {
  if (!DOM_OPTIONS.some((key) => key in how)) return how;
  return Object.fromEntries(Object.entries(how).filter(([key]) => !DOM_OPTIONS.includes(key)));
}

function isOptions(how: object): boolean {
  const keys = Object.keys(how);
  const isSlip = keys.length === 1 && keys[0] !== 'priority' && isLikePriority(keys[0]);
  if (!(isSlip || keys.some(isOptionName)) || !isPlainObject(how)) return false;
  const unknown = keys.filter((key) => !isOptionName(key));
  // Many a context has an `id` or a `context` of its own. Any other option suggests a misspelling.
  const option = isSlip
    ? 'priority'
    : keys.find((key) => hasOwn(OPTIONS, key) && key !== 'id' && key !== 'context');
  if (option) for (const key of unknown) warnOfUnknownKey(key, option);
  return unknown.length === 0;
}

function warnOfUnknownKey(key: string, option: string): void {
  const message = `${show(key)} is not a listener option, so the object that has it is taken as the context, and ${show(option)} has no effect. If it is meant as the context, pass { context }`;
  warnOnce(key, message);
}

function warnOnce(key: string, message: string): void {
  if (reportedKeys.has(key) || reportedKeys.size >= MOST_REPORTED_KEYS) return;
  reportedKeys.add(key);
  warn(pointAtCaller(Object.assign(new Error(message), { name: 'HookrailWarning' })));
}

/** Only this option is checked. Ordinary contexts have keys near the others, such as `time` and `content`. */
function isLikePriority(key: string): boolean {
  // A key that is two letters short may be another word, such as `priory`.
  return key.length > 6 && isNear(key.toLowerCase(), 'priority', 2);
}

/** Whether so many insertions, deletions or replacements of a letter make two words the same. */
function isNear(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  const [restA, restB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isNear(restA, restB, edits);
  return (
    edits-- > 0 &&
    (isNear(restA, b, edits) || isNear(a, restB, edits) || isNear(restA, restB, edits))
  );
}

function isOptionName(key: string): boolean {
  return hasOwn(OPTIONS, key) || DOM_OPTIONS.includes(key);
}

/** A plain object, of whatever realm, has no grandparent. */
function isPlainObject(object: object): boolean {
  return Object.getPrototypeOf(Object.getPrototypeOf(object) ?? object) === null;
}
