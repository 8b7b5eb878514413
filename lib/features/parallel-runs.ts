import { cycleAround, isRecursion } from './recursion/cycles.js';
import { show } from '../core/errors.js';
import type { Frame } from '../core/frame.js';
import { callWithin, type Batch } from '../core/run-async.js';
import type { Run } from '../core/run.js';

/** Whether a callback ends the run, or a failure that nothing took. */
type Outcome = boolean | { error: unknown };

/** Starts all the actions of one priority and lets them settle. */
export const callPriority: Batch = (run, cursor) => {
  const started: Promise<Outcome>[] = [];
  for (let entry = run.frame.entry; entry !== undefined; entry = cursor.nextOfPriority()) {
    const branch = run.branch(entry);
    try {
      started.push(settle(branch, callWithin(branch)));
    } catch (failure) {
      started.push(recover(branch, failure));
    }
  }
  return conclude(run.frame, started);
};

async function settle(run: Run, result: unknown): Promise<Outcome> {
  try {
    return run.take(await result);
  } catch (failure) {
    return recover(run, failure);
  }
}

async function recover(run: Run, failure: unknown): Promise<Outcome> {
  try {
    return run.fail(failure);
  } catch (error) {
    return { error };
  }
}

async function conclude(frame: Frame, started: Promise<Outcome>[]): Promise<boolean> {
  const outcomes = await Promise.all(started);
  const errors = outcomes.flatMap((outcome) =>
    typeof outcome === 'object' ? [outcome.error] : [],
  );
  if (errors.length === 0) return outcomes.includes(true);
  // However a cycle forked, it ends with one error.
  const cycleErrors = errors.filter(isRecursion);
  if (cycleErrors.length > 0 && (cycleErrors.length === errors.length || cycleAround(frame))) {
    throw cycleErrors[0];
  }
  const message = `${errors.length} actions of hook ${show(frame.hook.name)} failed`;
  throw errors.length === 1 ? errors[0] : aggregateError(errors, message);
}

/** `AggregateError` is newer than ES2020, so an ordinary error stands in where it is missing. */
function aggregateError(errors: unknown[], message: string): Error {
  const { AggregateError } = globalThis as {
    AggregateError?: new (errors: unknown[], message: string) => Error;
  };
  if (AggregateError) return new AggregateError(errors, message);
  return Object.assign(new Error(message), { name: 'AggregateError', errors });
}
