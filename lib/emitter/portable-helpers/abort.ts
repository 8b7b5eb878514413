// The static `addAbortListener`, and the `signal` option of `on` and `once`.
import { defer } from '#host';
import { codedError, invalidType } from '../../core/errors.js';
import { assertOptionsObject, ofType } from '../../util/checks.js';
import { DISPOSE } from '../../util/dispose.js';

export interface AbortOptions {
  signal?: AbortSignal;
}

function checkSignal(signal: Partial<AbortSignal> | undefined): void {
  if (signal?.addEventListener && 'aborted' in signal) return;
  throw invalidType('signal', 'an AbortSignal', signal);
}

export function addAbortListener(signal: AbortSignal, listener: () => void): Disposable {
  checkSignal(signal);
  ofType('function')(listener, 'listener');
  if (signal.aborted) defer(listener);
  else signal.addEventListener('abort', listener, { once: true });
  return {
    [DISPOSE]: () => signal.removeEventListener('abort', listener),
  } as unknown as Disposable;
}

/** Throws if the options are bad, or if their signal has already aborted. */
export function signalOf(options: AbortOptions): AbortSignal | undefined {
  assertOptionsObject(options);
  const { signal } = options;
  if (signal !== undefined) checkSignal(signal);
  if (signal?.aborted) throw abortError(signal);
  return signal;
}

/** Calls `fail` with an `AbortError` if the signal aborts. Returns a function that cancels this. */
export function failOnAbort(signal: AbortSignal, fail: (error: Error) => void): () => void {
  return addAbortListener(signal, () => fail(abortError(signal)))[DISPOSE];
}

function abortError(signal: AbortSignal): Error {
  const error = codedError(Error, 'ABORT_ERR', 'The operation was aborted');
  error.name = 'AbortError';
  // ES2020's `Error` takes no `cause`.
  return Object.defineProperty(error, 'cause', {
    value: signal.reason,
    writable: true,
    configurable: true,
  });
}
