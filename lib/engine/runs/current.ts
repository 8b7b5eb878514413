// Which run the caller is in, for `current()` and `doingAction`.
import type { Entry } from '../../core/entry.js';
import type { Key, Kind } from '../../core/names.js';
import type { RunStack } from '../../core/run-stack.js';
import type { Run } from '../../core/run.js';

/** One callback of one run. */
export interface Step {
  readonly run: Run;
  readonly entry: Entry | undefined;
}

export interface ContextStack extends RunStack {
  /** With an async context, gives the callback that the caller continues after an `await`. */
  carriedStep?: (() => Step | undefined) | undefined;
}

/** The caller's innermost open run that is of this kind and name, if those are given. */
export function currentRun(stack: ContextStack, kind?: Kind, name?: Key): Run | undefined {
  // With no context, only the call stack is known to be the caller's own.
  const link = stack.carriedStep ? 'parent' : 'below';
  for (let run = stack.top ?? stack.carriedStep?.()?.run; run; run = run[link]) {
    const isOfKind = kind === undefined || run.registry.kind === kind;
    if (run.isOpen && isOfKind && (name === undefined || run.name === name)) return run;
  }
  return undefined;
}
