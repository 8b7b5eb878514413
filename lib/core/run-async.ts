import { carry } from './async-context.js';
import type { Registry } from './core.js';
import { Cursor } from './cursor.js';
import type { Collector } from './frame.js';
import { ALL, type Key } from './names.js';
import { reportCycles, Run } from './run.js';
import type { Runner } from './runner.js';
import { limited } from './timeout.js';

/** Calls the run's entry together with further ones. Resolves to whether that ends the run. */
export type Batch = (run: Run, cursor: Cursor) => Promise<boolean>;

export interface Manner {
  readonly batch?: Batch;
  readonly collector?: Collector;
}

/** Awaits each callback in turn. Resolves to a filter's value, or to whether there were actions. */
export function runAsync(
  registry: Registry,
  name: Key,
  runner: Runner,
  args: unknown[],
  manner: Manner = {},
): Promise<unknown> {
  const { onError, frames } = registry.core;
  const promise = walkAsync(registry, name, runner, args, manner);
  // A callback may start a run and not await it. If that turns out to be a cycle, the process must live.
  if (onError !== undefined && frames.innermost()) promise.catch(() => {});
  return promise;
}

async function walkAsync(
  registry: Registry,
  name: Key,
  runner: Runner,
  args: unknown[],
  manner: Manner = {},
): Promise<unknown> {
  const { batch, collector } = manner;
  const { table, core, kind } = registry;
  // A filter always gets its value.
  if (kind === 'filter' && args.length === 0) args.push(undefined);
  const frame = registry.startAsync(name);
  frame.collector = collector;
  frame.hook.onRun?.(frame, runner, true, ...args);
  table.readers++;
  try {
    const turn = core.frames.pace(frame);
    if (turn !== undefined) await turn;
    // The callbacks on `ALL` come first, and then the name's own.
    for (let key = table.hears(ALL) ? ALL : name; ; key = name) {
      const run = new Run(
        registry,
        frame,
        key,
        runner,
        key === name ? args : [name, ...args],
        true,
      );
      const entries =
        (key === name ? registry.chainOf(frame.hook) : registry.lineupOf(key))?.entries ?? [];
      const cursor = new Cursor(registry, key, entries);
      while ((frame.entry = cursor.nextPresent()) !== undefined) {
        try {
          if (batch ? await batch(run, cursor) : run.take(await callWithin(run))) break;
        } catch (error) {
          if (batch) throw error;
          await run.fail(error);
        }
      }
      if (key !== name) continue;
      if (collector) return collector.outcome;
      return kind === 'filter' ? args[0] : entries.length > 0;
    }
  } finally {
    table.readers--;
    registry.endAsync(frame);
    if (frame.cyclesBegun !== undefined) reportCycles(registry, frame);
  }
}

/** An async run is on the call stack only while a callback runs synchronously. */
export function callWithin(run: Run): unknown {
  const { frames, asyncContext, timeout } = run.registry.core;
  frames.push(run.frame);
  try {
    const result = asyncContext
      ? carry(asyncContext, frames, run.frame, () => run.call())
      : run.call();
    const limit = run.frame.hook.settings?.timeout ?? timeout;
    return limit === undefined ? result : limited(result, limit, () => run.label());
  } finally {
    frames.pop(run.frame);
  }
}

/** Turns what `start` throws into a rejection, without the extra turns of an `async` function. */
export function promised<Result>(start: () => Promise<unknown>): Promise<Result> {
  try {
    return start() as Promise<Result>;
  } catch (error) {
    return Promise.reject(error);
  }
}
