import { tooDeep, type Core, type Frame } from './core.js';
import type { Entry } from './entry.js';
import type { Key, Kind } from './names.js';
import { accept, call, startRuns, type Run } from './run.js';
import type { Runner } from './stop.js';

/** Calls this entry, and perhaps more of the run. Its result is awaited. */
export type Step = (frame: Frame, run: Run, entry: Entry) => unknown;

/** Resolves to the ended run, which has the value and whether there were callbacks. */
export async function runAsync(
  core: Core,
  kind: Kind,
  name: Key,
  runner: Runner,
  args: unknown[],
  step: Step = callWithin,
): Promise<Run> {
  const frame: Frame = { kind, name, outer: core.calling };
  // An await empties the stack, so a cycle of async runs shows only in who started whom.
  const path = [frame];
  while (core.pending.has(path[0].outer)) path.unshift(path[0].outer!);
  if (path.length > core.maxDepth) throw tooDeep(path);

  core.pending.add(frame);
  try {
    let run!: Run;
    for (run of startRuns(core, kind, name, runner, args, true)) {
      for (let entry; (entry = run.next());) if (accept(run, await step(frame, run, entry))) break;
    }
    return run;
  } finally {
    core.pending.delete(frame);
    frame.outer = undefined;
  }
}

/** An async run is on the stack, and so `current()`, only while a callback runs synchronously. */
export function callWithin(frame: Frame, run: Run, entry: Entry): unknown {
  const { core } = run;
  const { calling } = core;
  const depth = core.enter(frame);
  core.calling = frame;
  try {
    return call(run, entry);
  } finally {
    core.depth = depth;
    core.calling = calling;
  }
}
