import { ofType, type Check } from '../features/options/checks.js';
import { codedError, outOfRange } from './errors.js';

/** A longer timer would fire at once. */
const LONGEST = 2 ** 31 - 1;

export const checkTimeout: Check = (value, what, hook) => {
  ofType('number')(value, what, hook);
  const milliseconds = value as number;
  if (milliseconds === Infinity || (milliseconds > 0 && milliseconds <= LONGEST)) return;
  throw outOfRange(what, `above 0 and at most ${LONGEST}, or Infinity`, value, hook);
};

/** A result that fails if it does not settle in time. What it does after that is ignored. */
export function limited(
  result: unknown,
  timeout: number | undefined,
  describe: () => string,
): unknown {
  if (timeout === undefined || timeout === Infinity || Object(result) !== result) return result;
  return new Promise((resolve, reject) => {
    const expire = (): void =>
      reject(
        codedError(Error, 'ERR_HOOK_TIMEOUT', `${describe()} did not finish in ${timeout} ms`),
      );
    const timer = setTimeout(expire, timeout);
    new Promise((adopt) => adopt(result)).finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
