// `doActionParallel`: starts the actions of one priority together, and lets them settle before the next.
import type { Entry } from '../core/entry.js';
import { show } from '../core/errors.js';
import { callOnStack } from '../core/run-async.js';
import { closeRun } from '../core/run-stack.js';
import { nextEntry, outcomeOf, takeResult, type Run } from '../core/run.js';
import { cycleAround } from '../engine/runs/recursion/cycles.js';
import { isRecursion } from '../engine/runs/recursion/thrown.js';
import { isThenable } from '../util/thenables.js';

type Settled = { result: unknown } | { error: unknown };

export async function runParallel(run: Run): Promise<unknown> {
  run.isParallel = true;
  try {
    while (nextEntry(run) !== undefined) {
      const started: (Settled | Promise<Settled>)[] = [];
      do {
        const entry = run.entry!;
        // Called from right here, because each frame of ours limits how deeply runs can nest.
        try {
          started.push(settle(run, entry, callOnStack(run, entry)));
        } catch (error) {
          started.push(failure(run, entry, error));
        }
      } while (run.entries[run.index]?.priority === run.entry!.priority && nextEntry(run));
      // An eager run goes straight on if no action is pending.
      const skipsAwait = run.registry.skipsAwaitIn?.(run);
      const isDone = skipsAwait?.(started.find(isThenable));
      takeResults(run, isDone ? (started as Settled[]) : await Promise.all(started));
    }
    return outcomeOf(run);
  } finally {
    closeRun(run);
  }
}

function settle(run: Run, entry: Entry, result: unknown): Settled | Promise<Settled> {
  if (!isThenable(result)) return { result };
  return Promise.resolve(result).then(
    (result) => ({ result }),
    (error) => failure(run, entry, error),
  );
}

function failure(run: Run, entry: Entry, error: unknown): Settled {
  return { error: run.registry.stack.onThrow!(run, entry, error) };
}

function takeResults(run: Run, outcomes: Settled[]): void {
  const errors: unknown[] = [];
  for (const settled of outcomes) {
    if ('error' in settled) errors.push(settled.error);
    else takeResult(run, settled.result);
  }
  if (errors.length > 0) throw errorOfAll(run, errors);
}

function errorOfAll(run: Run, errors: unknown[]): unknown {
  // However a cycle forked, it ends with one error.
  const cycleErrors = errors.filter(isRecursion);
  if (cycleErrors.length > 0 && (cycleErrors.length === errors.length || cycleAround(run))) {
    return cycleErrors[0];
  }
  if (errors.length === 1) return errors[0];
  return aggregateError(errors, `${errors.length} actions of hook ${show(run.name)} failed`);
}

/** `AggregateError` is newer than ES2020, so an ordinary error stands in where it is missing. */
function aggregateError(errors: unknown[], message: string): Error {
  const { AggregateError } = globalThis as {
    AggregateError?: new (errors: unknown[], message: string) => Error;
  };
  if (AggregateError) return new AggregateError(errors, message);
  return Object.assign(new Error(message), { name: 'AggregateError', errors });
}
