import type { Registry } from './core.js';
import { Cursor } from './cursor.js';
import { ALL, type Key } from './names.js';
import { Run } from './run.js';
import type { Runner } from './runner.js';

/** Calls the run's entry together with further ones. Resolves to whether that ends the run. */
export type Batch = (run: Run, cursor: Cursor) => Promise<boolean>;

/** Awaits each callback in turn. Resolves to a filter's value, or to whether there were actions. */
export async function runAsync(
  registry: Registry,
  name: Key,
  runner: Runner,
  args: unknown[],
  batch?: Batch,
): Promise<unknown> {
  const { table, kind } = registry;
  // A filter always gets its value.
  if (kind === 'filter' && args.length === 0) args.push(undefined);
  const frame = registry.startAsync(name);
  table.readers++;
  try {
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
      const entries = table.list(key);
      const cursor = new Cursor(registry, key, entries);
      while ((frame.entry = cursor.nextPresent()) !== undefined) {
        try {
          if (batch ? await batch(run, cursor) : run.take(await callWithin(run))) break;
        } catch (error) {
          if (batch) throw error;
          await run.fail(error);
        }
      }
      if (key === name) return kind === 'filter' ? args[0] : entries.length > 0;
    }
  } finally {
    table.readers--;
    registry.endAsync(frame);
  }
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

/** Turns what `start` throws into a rejection, without the extra turns of an `async` function. */
export function promised<Result>(start: () => Promise<unknown>): Promise<Result> {
  try {
    return start() as Promise<Result>;
  } catch (error) {
    return Promise.reject(error);
  }
}
