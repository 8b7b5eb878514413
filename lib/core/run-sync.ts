import { ALL, passesValue } from '../features/special-names.js';
import type { Chain } from './chain.js';
import type { Registry } from './core.js';
import { Cursor } from './cursor.js';
import type { Callable, Entry } from './entry.js';
import type { Collector, Frame, Hook } from './frame.js';
import { callDirectly, MOST_DIRECT, selfOf } from './invoke.js';
import { jit } from './jit-slot.js';
import type { Key } from './names.js';
import { Run } from './run.js';
import type { Runner } from './runner.js';
import { isStop } from './stop.js';

/** A synchronous tracked run. Returns the filtered `args[0]`, or whether there were actions. */
export function runSync(
  registry: Registry,
  name: Key,
  runner: Runner,
  collector: Collector | undefined,
  ...args: unknown[]
): unknown {
  const isFilter = registry.kind === 'filter';
  // A filter always gets its value.
  if (isFilter && args.length === 0) return runSync(registry, name, runner, collector, undefined);
  const hook = registry.start(name);
  let chain = registry.chainOf(hook);
  const isWatched = registry.table.extras > 0 || hook.onRun !== undefined;
  // Most hooks of a host have no callbacks, and then nothing could see a frame.
  if (chain === undefined && !isWatched) return isFilter && args[0];
  const frame = begin(registry, hook, collector);
  try {
    if (isWatched) chain = announce(registry, frame, runner, ...args);
    if (chain === undefined) return isFilter && args[0];
    const compiled = jit.codeFor && compiledFor(registry, frame, chain, args.length);
    const value = compiled
      ? compiled(frame, runner, ...args)
      : walk(registry, frame, name, chain.entries, 0, runner, ...args);
    return isFilter ? value : true;
  } finally {
    end(registry, frame);
  }
}

function begin({ core, table }: Registry, hook: Hook, collector: Collector | undefined): Frame {
  const frame = core.frames.enter(hook);
  frame.collector = collector;
  table.readers++;
  return frame;
}

function end(registry: Registry, frame: Frame): void {
  registry.table.readers--;
  registry.core.frames.leave(frame);
  if (frame.cyclesBegun !== undefined) registry.core.failureWatcher?.onClose(frame);
}

/** Tells of the run what hears of it first, `ALL` included. Returns the chain as they leave it. */
function announce(
  registry: Registry,
  frame: Frame,
  runner: Runner,
  ...args: unknown[]
): Chain | undefined {
  const { hook } = frame;
  hook.onRun?.(frame, runner, false, ...args);
  const all = hook.name !== ALL && registry.table.hears(ALL) && registry.lineupOf(ALL);
  if (all) walk(registry, frame, ALL, all.entries, 0, runner, hook.name, ...args);
  return registry.chainOf(hook);
}

function compiledFor(
  { core, kind, table }: Registry,
  frame: Frame,
  chain: Chain,
  arity: number,
): Callable | undefined {
  return core.invokeSync || frame.collector ? undefined : jit.codeFor!(chain, kind, arity, table);
}

/** Calls the entries from `start` on. Returns what a pipeline has made of `args[0]`. */
export function walk(
  registry: Registry,
  frame: Frame,
  name: Key,
  entries: readonly Entry[],
  start: number,
  runner: Runner,
  ...args: unknown[]
): unknown {
  const isPipeline = passesValue(registry.kind, name);
  const count = args.length;
  const needsRun =
    registry.core.invokeSync !== undefined || frame.collector !== undefined || count > MOST_DIRECT;
  const cursor = new Cursor(registry, name, entries, start);
  // `args` is only read or spread, and the run is made on first need, so that most runs allocate nothing.
  let first = args[0];
  let run: Run | undefined;
  for (let entry = cursor.next(); entry !== undefined; entry = cursor.next()) {
    frame.entry = entry;
    const { registration } = entry;
    const isSimple = !needsRun && (registration === undefined || registration.isSimple);
    try {
      const result = isSimple
        ? callDirectly(entry.callback, selfOf(registration, runner), count, first, args)
        : undefined;
      // For most callbacks and most results, `call` and `take` would come down to just this.
      if (isSimple && (isPipeline ? isNextValue(result) : typeof result !== 'object')) {
        if (isPipeline) first = result;
        continue;
      }
      run ??= startRun(registry, frame, name, runner, ...args);
      if (isPipeline) run.args[0] = first;
      const ends = run.take(isSimple ? result : run.call());
      first = run.args[0];
      if (ends) break;
    } catch (error) {
      (run ??= startRun(registry, frame, name, runner, ...args)).fail(error);
    }
  }
  return first;
}

/** Whether a filter's result is simply the next value. */
export function isNextValue(result: unknown): boolean {
  if (typeof result !== 'object') return result !== undefined;
  return !isStop(result);
}

export function startRun(
  registry: Registry,
  frame: Frame,
  name: Key,
  runner: Runner,
  ...args: unknown[]
): Run {
  return new Run(registry, frame, name, runner, args, false);
}
