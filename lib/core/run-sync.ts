import type { Registry } from './core.js';
import { Cursor } from './cursor.js';
import type { Entry } from './entry.js';
import type { Collector, Frame } from './frame.js';
import { apply, selfOf } from './invoke.js';
import { jit } from './jit-slot.js';
import { ALL, type Key } from './names.js';
import { reportCycles, Run } from './run.js';
import type { Runner } from './runner.js';

/** A synchronous tracked run. Returns the filtered `args[0]`, or whether there were actions. */
export function runSync(
  registry: Registry,
  name: Key,
  runner: Runner,
  collector: Collector | undefined,
  ...args: unknown[]
): unknown {
  const { table, core, kind } = registry;
  // A filter always gets its value.
  if (kind === 'filter' && args.length === 0)
    return runSync(registry, name, runner, collector, undefined);
  const hook = registry.start(name);
  // Most hooks of a host have no callbacks, and then nothing could see a frame.
  if (table.extras === 0 && !registry.chainOf(hook) && !hook.onRun)
    return kind === 'filter' && args[0];
  const frame = core.frames.enter(hook);
  frame.collector = collector;
  hook.onRun?.(frame, runner, false, ...args);
  table.readers++;
  try {
    if (table.hears(ALL) && name !== ALL) {
      walk(registry, frame, ALL, registry.lineupOf(ALL)!.entries, 0, runner, name, ...args);
    }
    const chain = registry.chainOf(hook);
    if (chain === undefined) return kind === 'filter' && args[0];
    const compiled =
      core.tracer || collector ? undefined : jit.codeFor?.(chain, kind, args.length, table);
    const value = compiled
      ? compiled(frame, runner, ...args)
      : walk(registry, frame, name, chain.entries, 0, runner, ...args);
    return kind === 'action' || value;
  } finally {
    table.readers--;
    core.frames.leave(frame);
    if (frame.cyclesBegun !== undefined) reportCycles(registry, frame);
  }
}

/** Calls the entries from `start` on. A pipeline keeps its value in `args[0]`, and returns it. */
export function walk(
  registry: Registry,
  frame: Frame,
  name: Key,
  entries: readonly Entry[],
  start: number,
  runner: Runner,
  ...args: unknown[]
): unknown {
  const run = new Run(registry, frame, name, runner, args, false);
  const { isPipeline } = run;
  const isObserved = registry.core.tracer !== undefined || frame.collector !== undefined;
  const cursor = new Cursor(registry, name, entries, start);
  for (let entry = cursor.next(); entry !== undefined; entry = cursor.next()) {
    frame.entry = entry;
    const { claim } = entry;
    // For most callbacks and most results, `call` and `take` would come down to just this.
    const isSimple = !isObserved && (claim === undefined || claim.isSimple);
    try {
      const result = isSimple ? apply(entry.callback, selfOf(claim, runner), args) : run.call();
      if (!isSimple || typeof result === 'object' || (result === undefined && isPipeline)) {
        if (run.take(result)) break;
      } else if (isPipeline) args[0] = result;
    } catch (error) {
      run.fail(error);
    }
  }
  return args[0];
}
