import { ALL } from '../features/special-names.js';
import type { Registry } from './core.js';
import { Cursor } from './cursor.js';
import type { Collector } from './frame.js';
import type { Key } from './names.js';
import { Run } from './run.js';
import type { Runner } from './runner.js';

/** Calls the run's entry together with further ones. Resolves to whether that ends the run. */
export type Batch = (run: Run, cursor: Cursor) => Promise<boolean>;

export interface Manner {
  readonly batch?: Batch;
  readonly collector?: Collector;
}

/**
 * Awaits each callback in turn. Resolves to a filter's value, or to whether there were actions.
 * A cycle has `maxDepth` of these on the call stack, so their frames are kept small.
 */
export function runAsync(
  registry: Registry,
  name: Key,
  runner: Runner,
  args: unknown[],
  manner?: Manner,
): Promise<unknown> {
  let promise;
  try {
    promise = walkAsync(begin(registry, name, runner, args, manner?.collector), manner?.batch);
  } catch (error) {
    promise = Promise.reject(error);
  }
  registry.core.failureWatcher?.onAsyncStart(promise);
  return promise;
}

async function walkAsync(own: Run, batch: Batch | undefined): Promise<unknown> {
  try {
    let hadCallbacks = false;
    for (
      let run: Run | undefined = runOfAll(own) ?? own;
      run;
      run = run === own ? undefined : own
    ) {
      const cursor = cursorOf(run);
      hadCallbacks = false;
      while ((own.frame.entry = cursor.nextPresent()) !== undefined) {
        hadCallbacks = true;
        try {
          if (batch ? await batch(run, cursor) : run.take(await callWithin(run))) break;
        } catch (error) {
          if (batch) throw error;
          run.fail(error);
        }
      }
    }
    return outcomeOf(own, hadCallbacks);
  } finally {
    end(own);
  }
}

function begin(
  registry: Registry,
  name: Key,
  runner: Runner,
  args: unknown[],
  collector: Collector | undefined,
): Run {
  // A filter always gets its value.
  if (registry.kind === 'filter' && args.length === 0) args.push(undefined);
  const frame = registry.startAsync(name);
  frame.collector = collector;
  frame.hook.onRun?.(frame, runner, true, ...args);
  registry.table.readers++;
  return new Run(registry, frame, name, runner, args, true);
}

function end({ registry, frame }: Run): void {
  registry.table.readers--;
  registry.endAsync(frame);
  if (frame.cyclesBegun !== undefined) registry.core.failureWatcher?.onClose(frame);
}

/** The callbacks on `ALL` come before the name's own. */
function runOfAll({ registry, frame, name, runner, args }: Run): Run | undefined {
  if (name === ALL || !registry.table.hears(ALL)) return undefined;
  return new Run(registry, frame, ALL, runner, [name, ...args], true);
}

function cursorOf({ registry, frame, name }: Run): Cursor {
  const chain = name === ALL ? registry.lineupOf(ALL) : registry.chainOf(frame.hook);
  return new Cursor(registry, name, chain?.entries ?? []);
}

function outcomeOf({ registry, frame, args }: Run, hadCallbacks: boolean): unknown {
  if (frame.collector) return frame.collector.outcome;
  return registry.kind === 'filter' ? args[0] : hadCallbacks;
}

/** An async run is on the call stack only while a callback runs synchronously. */
export function callWithin(run: Run): unknown {
  const { frames } = run.registry.core;
  frames.push(run.frame);
  try {
    return run.call();
  } finally {
    frames.pop(run.frame);
  }
}
