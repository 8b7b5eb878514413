import type { Core } from './core.js';
import { jit } from './jit/slot.js';
import type { Key, Kind } from './names.js';
import { accept, call, startRuns, type Run } from './run.js';
import type { Runner } from './stop.js';

export type Outcome = Pick<Run, 'ran' | 'args'>;

/** Runs the actions of a name, and says whether it had any. */
export function runActions(core: Core, name: Key, runner: Runner, ...args: unknown[]): boolean {
  return (jit.runSync ?? runSync)(core, 'action', name, runner, args).ran;
}

/** Passes a value through the filters of a name. */
export function runFilters(
  core: Core,
  name: Key,
  runner: Runner,
  value?: unknown,
  ...args: unknown[]
): unknown {
  return (jit.runSync ?? runSync)(core, 'filter', name, runner, [value, ...args]).args[0];
}

export function runSync(
  core: Core,
  kind: Kind,
  name: Key,
  runner: Runner,
  args: unknown[],
): Outcome {
  const depth = core.enter({ kind, name });
  try {
    let run!: Run;
    for (run of startRuns(core, kind, name, runner, args)) finish(run);
    return run;
  } finally {
    core.depth = depth;
  }
}

/** Calls the remaining callbacks. */
export function finish(run: Run): void {
  for (let entry; (entry = run.next());) if (accept(run, call(run, entry))) break;
}
