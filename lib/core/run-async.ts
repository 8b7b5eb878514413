// The loop of a tracked run that awaits each callback in turn.
import { thisOf, type Entry } from './entry.js';
import { callEntry } from './interceptors.js';
import { closeRun, pop, push } from './run-stack.js';
import { isDue, nextEntry, NO_RESULT, outcomeOf, takeResult, type Run } from './run.js';

export async function runAsync(run: Run): Promise<unknown> {
  const { stack } = run.registry;
  const skipsAwait = run.registry.skipsAwaitIn?.(run);
  try {
    for (let entry = nextEntry(run); entry !== undefined; entry = nextEntry(run)) {
      const result = callOnStack(run, entry);
      takeResult(run, skipsAwait?.(result) ? result : await result);
    }
    return outcomeOf(run);
  } catch (error) {
    throw stack.onThrow ? stack.onThrow(run, run.entry, error) : error;
  } finally {
    closeRun(run);
  }
}

/** Puts an async run on the call stack for as long as it takes to call one entry. */
export function callOnStack(run: Run, entry: Entry): unknown {
  push(run);
  try {
    if (!isDue(entry, run)) return NO_RESULT;
    const invoke = run.registry.stack.invokeAsync ?? callEntry;
    return invoke(run, entry, thisOf(entry, run.self), run.args);
  } finally {
    pop(run);
  }
}
