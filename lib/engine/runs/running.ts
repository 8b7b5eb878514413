// Starting a tracked run. The emitter and `Hooks` both come through here.
//
// A synchronous method calls `countAndFindEntries`, and then either the code that `jit.runFor` gives it,
// or `runSync` on the result of `openSync`. It makes that last call itself, because a helper in between
// would cost a line of each stack trace.
import { NO_ENTRIES, type Entries } from '../../core/chain.js';
import type { Key } from '../../core/names.js';
import { runAsync } from '../../core/run-async.js';
import { openRun, type Run } from '../../core/run.js';
import { resolve } from '../chains/resolver.js';
import type { Engine, Registry } from '../engine.js';
import { DESTRUCT } from '../special-names.js';
import { callAllFirst } from './all.js';
import { destructAtExit, type OpenDestruct } from './destruct.js';

/** Counts a run, and gives the entries that it starts with. Most hooks of a host have none, and need no run. */
export function countAndFindEntries(registry: Registry, name: Key): Entries | undefined {
  const chain = registry.counts.countAndFindChain(name, registry.revision);
  return registry.table.specialCount > 0 ? resolveSpecial(registry, name) : chain?.entries;
}

function resolveSpecial(registry: Registry, name: Key): Entries {
  registry.runObserver?.beforeUse(name);
  return resolve(registry, name)?.entries ?? NO_ENTRIES;
}

/** Opens a synchronous run that has been counted. Its caller only spreads `args`, and so needs no array for them. */
export function openSync(
  registry: Registry,
  name: Key,
  entries: Entries,
  self: object,
  ...args: unknown[]
): Run {
  return open(registry, name, entries, self, args, false);
}

/** Counts a run and opens it, if there is anything to run. */
export function startRun(
  registry: Registry,
  name: Key,
  self: object,
  args: unknown[],
  isAsync: boolean,
): Run | undefined {
  const entries = countAndFindEntries(registry, name);
  return entries && open(registry, name, entries, self, args, isAsync);
}

function open(
  registry: Registry,
  name: Key,
  entries: Entries,
  self: object,
  args: unknown[],
  isAsync: boolean,
): Run {
  const run = openRun(registry, name, entries, self, args, isAsync);
  if (registry.table.specialCount > 0) {
    registry.runObserver?.onOpen(run);
    callAllFirst(registry, run);
  }
  return run;
}

/** Starts an async run and hands it to `loop`. What is thrown on the way becomes a rejection. */
export function startAsync(
  registry: Registry,
  name: Key,
  self: object,
  args: unknown[],
  loop: (run: Run) => Promise<unknown> = runAsync,
): Promise<unknown> {
  let run, promise;
  try {
    run = startRun(registry, name, self, args, true);
    promise = loop(run ?? openRun(registry, name, NO_ENTRIES, self, args, true));
  } catch (error) {
    promise = Promise.reject(error);
  }
  registry.engine.failureWatcher?.onAsyncStart(promise, run);
  return promise;
}

/** The `this` of the `DESTRUCT` actions is the `Hooks`, or else the emitter that added the first. */
export function destructOpener(engine: Engine, self: object): OpenDestruct {
  return (isAsync) => startRun(engine.action, DESTRUCT, engine.hooks ?? self, [], isAsync)!;
}

export function scheduleDestruct(engine: Engine, self: object): void {
  destructAtExit(engine.action, destructOpener(engine, self));
}
