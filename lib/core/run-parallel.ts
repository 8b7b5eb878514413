import { show } from './errors.js';
import { callWithin, type Step } from './run-async.js';
import { isStop } from './stop.js';

/** Starts all the actions of one priority and lets them settle. Resolves to a `stop()` among the results. */
export const callPriority: Step = async (frame, run, first) => {
  const started: Promise<unknown>[] = [];
  for (let entry: typeof first | undefined = first; entry; entry = run.next(true)) {
    started.push(new Promise((resolve) => resolve(callWithin(frame, run, entry))));
  }
  const results: unknown[] = [];
  const errors: unknown[] = [];
  for (const outcome of await Promise.allSettled(started)) {
    if (outcome.status === 'fulfilled') results.push(outcome.value);
    else errors.push(outcome.reason);
  }
  if (errors.length === 0) return results.find(isStop);
  const message = `${errors.length} actions of hook ${show(frame.name)} failed`;
  throw errors.length === 1 ? errors[0] : new AggregateError(errors, message);
};
