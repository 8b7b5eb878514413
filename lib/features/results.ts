// `collectResults` and `firstResult`: runs of actions that give back what the actions returned.
import { skipRest, type Run } from '../core/run.js';
import { isCallingAll } from '../engine/runs/all.js';

export function collectingResults(run: Run): Run {
  run.outcome = [];
  run.onResult = collect;
  return run;
}

export function endingAtFirstResult(run: Run): Run {
  run.outcome = undefined;
  run.onResult = keepFirst;
  return run;
}

export function isCollecting({ onResult }: Run): boolean {
  return onResult === collect || onResult === keepFirst;
}

function collect(run: Run, result: unknown): void {
  if (!isCallingAll(run)) (run.outcome as unknown[]).push(result);
}

function keepFirst(run: Run, result: unknown): void {
  if (isCallingAll(run)) return;
  run.outcome = result;
  skipRest(run);
}
