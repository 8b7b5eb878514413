// The `strict` and `keepValue` options, which look at what each callback returns.
import type { Entry } from '../core/entry.js';
import { codedError } from '../core/errors.js';
import type { Interceptor } from '../core/interceptors.js';
import { NO_RESULT, type Run } from '../core/run.js';
import { describeCall } from '../engine/callbacks/descriptors.js';
import { isThenable } from '../util/thenables.js';
import { catchRejection } from '../util/unawaited.js';

export function checkResults(strict: boolean, keepsValue: (run: Run) => boolean): Interceptor {
  function check(run: Run, entry: Entry, result: unknown): unknown {
    if (result === undefined && run.isFilter) {
      if (keepsValue(run)) return NO_RESULT;
      if (!strict || run.args[0] === undefined) return undefined;
      throw violation(
        run,
        entry,
        'undefined for a defined value. Return the value, changed or not',
      );
    }
    if (!strict || typeof result !== 'object' || run.isAsync || run.cannotWait) return result;
    // The run fails for this promise, so its rejection is of no more interest.
    if (catchRejection(result, () => {})) {
      throw violation(run, entry, 'a promise to a synchronous run. Use the async form of the run');
    }
    return result;
  }

  return (next) => (run, entry, self, args) => {
    const result = next(run, entry, self, args);
    return run.isAsync && run.isFilter && isThenable(result)
      ? checkLater(run, entry, result)
      : check(run, entry, result);
  };

  function checkLater(run: Run, entry: Entry, result: unknown): Promise<unknown> {
    return Promise.resolve(result).then((value) => check(run, entry, value));
  }
}

function violation(run: Run, entry: Entry, result: string): Error {
  const message = describeCall(run, entry, ` returned ${result}`);
  return codedError(TypeError, 'ERR_INVALID_RETURN_VALUE', message);
}
