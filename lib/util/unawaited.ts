// Promises that nothing awaits. Left alone, the rejection of one would end the process.
import { warn } from '#host';
import { show } from '../core/errors.js';

const { then } = Promise.prototype;

/** Hands the rejection of a real promise to `onRejected`. Says whether it was one. */
export function catchRejection(value: unknown, onRejected: (error: unknown) => void): boolean {
  return subscribe(value, undefined, onRejected) !== undefined;
}

/** For a real promise, gives another that settles as it does, after a call of `onSettled`. */
export function follow(value: unknown, onSettled: () => void): Promise<unknown> | undefined {
  return subscribe(
    value,
    (result) => (onSettled(), result),
    (error) => {
      onSettled();
      throw error;
    },
  );
}

/** Takes a promise of any realm. The value's own `then` is never touched, since that may start a lazy query. */
function subscribe(
  value: unknown,
  onFulfilled: ((result: unknown) => unknown) | undefined,
  onRejected: (error: unknown) => unknown,
): Promise<unknown> | undefined {
  try {
    return isPromise(value) ? then.call(value, onFulfilled, onRejected) : undefined;
  } catch {
    return undefined;
  }
}

/** An impostor may pass, and then fails in `subscribe`. */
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
    // In a test runner's sandbox, Node's own errors are of another realm.
    const isError =
      error instanceof Error || Object.prototype.toString.call(error) === '[object Error]';
    return isError ? String(error) : show(error);
  } catch {
    return 'a value that cannot be shown';
  }
}
