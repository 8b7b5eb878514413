// The steps of a tracked run. The synchronous, async and parallel loops all take these.
import type { Core, Frame, Tally } from './core.js';
import { createCursor, type Cursor } from './cursor.js';
import type { Entry } from './entry.js';
import { ALL, type Key, type Kind } from './names.js';
import { endsRun, finalValue, isStop, type Runner } from './stop.js';

export interface Run extends Frame {
  readonly core: Core;
  readonly runner: Runner;
  /** For a pipeline, `args[0]` is the value so far. */
  readonly args: unknown[];
  readonly isAsync?: boolean;
  next: Cursor;
  /** Whether any callback has run. */
  ran: boolean;
}

/** Counts a run. Returns it, after the run of the callbacks on `ALL` if there are any. */
export function startRuns(
  core: Core,
  kind: Kind,
  name: Key,
  runner: Runner,
  args: unknown[],
  isAsync?: boolean,
): Run[] {
  const runOf = (name: Key, args: unknown[]): Run => {
    return {
      core,
      kind,
      name,
      runner,
      args,
      isAsync,
      next: createCursor(core[kind], name),
      ran: false,
    };
  };
  tallyOf(core, kind, name).runs++;
  return name !== ALL && core[kind].size(ALL)
    ? [runOf(ALL, [name, ...args]), runOf(name, args)]
    : [runOf(name, args)];
}

/** Where counts are off, a tally that nothing reads, which saves each run a check. */
export function tallyOf(core: Core, kind: Kind, name: Key): Tally {
  return core.countRuns ? (core.counts[kind][name] ??= { runs: 0 }) : { runs: 0 };
}

/** Whether a result is the next value. Filters on `ALL` only observe. */
export function isPipeline({ kind, name }: Frame): boolean {
  return kind === 'filter' && name !== ALL;
}

export function call(run: Run, entry: Entry): unknown {
  run.ran = true;
  return (run.core.supervisor ?? invoke)(run, entry);
}

export function invoke(run: Run, entry: Entry): unknown {
  return Reflect.apply(entry.run, run.runner, run.args);
}

/** Takes a callback's result, and says whether it ends the run. */
export function accept(run: Run, result: unknown): boolean {
  const { args } = run;
  if (isPipeline(run)) args[0] = isStop(result) ? finalValue(result, args[0]) : result;
  return run.isAsync || run.kind === 'filter'
    ? isStop(result)
    : endsRun(result, run.runner, run.name, ...args);
}
