// `doActionParallel`: starts the actions of one priority together, and lets them settle before the next.
import type { Entry } from '../core/entry.js';
import { show } from '../core/errors.js';
import { callOnStack } from '../core/run-async.js';
import { closeRun } from '../core/run-stack.js';
import { nextEntry, outcomeOf, takeResult, type Run } from '../core/run.js';
import type { MaybeParallel } from './recursion/blame.js';
import { cycleAround } from './recursion/cycles.js';
import { isRecursion } from './recursion/thrown.js';

type Settled = { result: unknown } | { error: unknown };

export async function runParallel(run: MaybeParallel): Promise<unknown> {
  run.isParallel = true;
  try {
    for (let entry = nextEntry(run); entry !== undefined; entry = nextEntry(run)) {
      const started = [settle(run, entry)];
      while (run.entries[run.index]?.priority === entry.priority) {
        started.push(settle(run, nextEntry(run)!));
      }
      const errors: unknown[] = [];
      for (const settled of await Promise.all(started)) {
        if ('error' in settled) errors.push(settled.error);
        else takeResult(run, settled.result);
      }
      if (errors.length > 0) throw failureOf(run, errors);
    }
    return outcomeOf(run);
  } finally {
    closeRun(run);
  }
}

async function settle(run: Run, entry: Entry): Promise<Settled> {
  try {
    return { result: await callOnStack(run, entry) };
  } catch (error) {
    return { error: run.registry.stack.onThrow!(run, entry, error) };
  }
}

function failureOf(run: Run, errors: unknown[]): unknown {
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
