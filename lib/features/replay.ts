// Actions with `replay`: a callback that comes late still hears of the last run.
import type { Registry } from '../core/core.js';
import { isRemoved, type Entry } from '../core/entry.js';
import type { Frame, Hook } from '../core/frame.js';
import type { Key } from '../core/names.js';
import { callWithin } from '../core/run-async.js';
import { Run } from '../core/run.js';
import type { Runner } from '../core/runner.js';
import { ALL } from './special-names.js';

/** Only the last run of each hook is kept. */
type LastRuns = Map<Hook, { frame: Frame; runner: Runner; args: unknown[]; isAsync: boolean }>;

export function setReplay(registry: Registry, hook: Hook, replays: boolean): void {
  if (!replays && !hook.onRun) return;
  const lastRuns = registry.feature('replay', () => watchAdditions(registry));
  hook.onRun = replays
    ? (frame, runner, isAsync, ...args) => lastRuns.set(hook, { frame, runner, args, isAsync })
    : undefined;
  if (!replays) lastRuns.delete(hook);
}

function watchAdditions(registry: Registry): LastRuns {
  const lastRuns: LastRuns = new Map();
  registry.core.onReset.push(() => lastRuns.clear());
  const added = (name: Key, entry: Entry): void => {
    for (const [hook, { frame, runner, args, isAsync }] of [...lastRuns]) {
      const joins =
        hook.name === name ||
        (registry.table.merges && registry.merger().sourcesOf(hook.name).includes(name));
      if (!joins || isRemoved(entry) || willReach(frame, hook, registry.placed(name, entry)))
        continue;
      const run = new Run(
        registry,
        registry.core.frames.open(hook),
        hook.name,
        runner,
        args,
        isAsync,
      );
      run.frame.entry = entry;
      if (isAsync) void replayAsync(run);
      else replay(run);
    }
  };
  // Last, so that the other observers hear of a callback before it runs, and perhaps goes again.
  registry.observe({
    added: (name, entry) => registry.core.batch.whenWhole(() => added(name, entry)),
    isLast: true,
  });
  return lastRuns;
}

/** Whether the last run is still going, and has yet to come to this entry's priority. */
function willReach(frame: Frame, hook: Hook, { priority }: Entry): boolean {
  if (!frame.isOpen || frame.hook !== hook) return false;
  return !frame.entry || frame.entry.registration?.name === ALL || frame.entry.priority < priority;
}

function replay(run: Run): void {
  const { frames } = run.registry.core;
  frames.push(run.frame);
  try {
    run.take(run.call());
  } catch (error) {
    run.fail(error);
  } finally {
    frames.pop(run.frame);
    end(run);
  }
}

async function replayAsync(run: Run): Promise<void> {
  try {
    run.take(await callWithin(run));
  } catch (error) {
    run.fail(error);
  } finally {
    end(run);
  }
}

function end({ registry, frame }: Run): void {
  registry.core.frames.close(frame);
  registry.core.failureWatcher?.onClose(frame);
}
