// Which run the caller is in, for `current()` and `doingAction`.
import type { Entry } from '../../core/entry.js';
import type { Key, Kind } from '../../core/names.js';
import type { Run } from '../../core/run.js';
import type { Engine } from '../engine.js';

/** One callback of one run. */
export interface Step {
  readonly run: Run;
  readonly entry: Entry | undefined;
}

/** The caller's innermost open run that is of this kind and name, if those are given. */
export function currentRun(engine: Engine, kind?: Kind, name?: Key): Run | undefined {
  // With no context, only the call stack is known to be the caller's own.
  const link = engine.carriedStep ? 'parent' : 'below';
  for (let run = engine.top ?? engine.carriedStep?.()?.run; run; run = run[link]) {
    const isOfKind = kind === undefined || run.registry.kind === kind;
    if (run.isOpen && isOfKind && (name === undefined || run.name === name)) return run;
  }
  return undefined;
}
