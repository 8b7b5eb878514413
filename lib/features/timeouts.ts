// The `timeout` option: a limit on each callback of an async run, or on each function of a plugin.
import { codedError, outOfRange } from '../core/errors.js';
import type { Interceptor } from '../core/interceptors.js';
import type { Run } from '../core/run.js';
import { describeCall } from '../engine/callbacks/descriptors.js';
import { ofType, type Check } from '../util/checks.js';
import { isThenable } from '../util/thenables.js';

/** A longer timer would fire at once. */
const LONGEST = 2 ** 31 - 1;

export const checkTimeout: Check = (value, what, hook) => {
  ofType('number')(value, what, hook);
  const milliseconds = value as number;
  if (milliseconds === Infinity || (milliseconds > 0 && milliseconds <= LONGEST)) return;
  throw outOfRange(what, `above 0 and at most ${LONGEST}, or Infinity`, value, hook);
};

export function limitTime(timeoutOf: (run: Run) => number | undefined): Interceptor {
  return (next) => (run, entry, self, args) =>
    withTimeout(next(run, entry, self, args), timeoutOf(run), () => describeCall(run, entry));
}

/** A result that fails if it does not settle in time. What it does after that is ignored. */
export function withTimeout(
  result: unknown,
  timeout: number | undefined,
  describe: () => string,
): unknown {
  if (timeout === undefined || timeout === Infinity || !isThenable(result)) return result;
  let timer: ReturnType<typeof setTimeout>;
  const expiry = new Promise((_, reject) => {
    const message = (): string => `${describe()} did not finish in ${timeout} ms`;
    timer = setTimeout(() => reject(codedError(Error, 'ERR_HOOK_TIMEOUT', message())), timeout);
  });
  // V8 follows `Promise.race` when it builds an async stack trace, so the trace reaches the caller.
  return Promise.race([result, expiry]).finally(() => clearTimeout(timer));
}
