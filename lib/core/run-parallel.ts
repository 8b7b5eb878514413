import { cycleAround, isRecursion } from './cycles.js';
import { aggregateError, show } from './errors.js';
import { callWithin, type Batch } from './run-async.js';
import { Run } from './run.js';

/** Starts all the actions of one priority and lets them settle. */
export const callPriority: Batch = async ({ registry, frame, name, runner, args }, cursor) => {
  const started: Promise<Outcome>[] = [];
  for (let entry = frame.entry; entry !== undefined; entry = cursor.nextOfPriority()) {
    started.push(settle(new Run(registry, frame.branch(entry), name, runner, args, true)));
  }
  const outcomes = await Promise.all(started);
  const errors = outcomes.flatMap((outcome) =>
    typeof outcome === 'object' ? [outcome.error] : [],
  );
  if (errors.length === 0) return outcomes.includes(true);
  // However a cycle forked, it ends with one error.
  const cycleErrors = errors.filter(isRecursion);
  if (cycleErrors.length > 0 && (cycleErrors.length === errors.length || cycleAround(frame)))
    throw cycleErrors[0];
  const message = `${errors.length} actions of hook ${show(frame.hook.name)} failed`;
  throw errors.length === 1 ? errors[0] : aggregateError(errors, message);
};

/** Whether a callback ends the run, or a failure that nothing took. */
type Outcome = boolean | { error: unknown };

async function settle(run: Run): Promise<Outcome> {
  try {
    return run.take(await callWithin(run));
  } catch (failure) {
    try {
      await run.fail(failure);
      return false;
    } catch (error) {
      return { error };
    }
  }
}
