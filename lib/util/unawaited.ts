// Promises that nothing awaits. Left alone, the rejection of one would end the process.
import { warn } from '#host';
import { show } from '../core/errors.js';

const { then } = Promise.prototype;

/**
 * Hands the rejection of a real promise, of any realm, to `onRejected`. Says whether it was one.
 * The value's own `then` is never touched, since calling that may start a lazy query.
 */
export function catchRejection(value: unknown, onRejected: (error: unknown) => void): boolean {
  if (!isPromise(value)) return false;
  try {
    then.call(value, undefined, onRejected);
    return true;
  } catch {
    return false;
  }
}

/** An impostor may pass, and then fails in `catchRejection`. */
export function isPromise(value: unknown): boolean {
  try {
    return (
      value instanceof Promise ||
      (value as Promise<unknown> | undefined)?.[Symbol.toStringTag] === 'Promise'
    );
  } catch {
    return false;
  }
}

/** Calls code whose failure, at once or later, has nowhere to go but a warning. */
export function callOrWarn(what: string, call: () => unknown): void {
  try {
    warnIfRejected(what, call());
  } catch (error) {
    warnOfFailure(what, error);
  }
}

export function warnIfRejected(what: string, result: unknown): void {
  catchRejection(result, (error) => warnOfFailure(what, error));
}

export function warnOfFailure(what: string, cause: unknown): void {
  const warning = new Error(`${what} failed: ${describeFailure(cause)}`);
  warn(Object.assign(warning, { name: 'HookrailWarning', cause }));
}

function describeFailure(error: unknown): string {
  try {
    return error instanceof Error ? String(error) : show(error);
  } catch {
    return 'a value that cannot be shown';
  }
}
