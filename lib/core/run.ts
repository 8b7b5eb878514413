// A tracked run, and the steps that its two loops share. A loop takes `nextEntry`, calls it if it
// `isDue`, gives the result to `takeResult`, and in the end returns `outcomeOf`.
//
// The chain may change meanwhile. A removed entry is not called, and an added one is called if its
// priority is greater than that of the running entry.
import { entriesAfter, NO_ENTRIES } from './chain.js';
import type { Entry } from './entry.js';
import type { Key } from './names.js';
import type { Registry } from './registry.js';
import { finalValue, isStop, type Stop } from './stop.js';
import { findChain } from './table.js';

/** One tracked run of one name. */
export interface Run {
  readonly registry: Registry;
  readonly name: Key;
  /** The emitter or `Hooks` that was asked to run it. */
  self: object;
  readonly isAsync: boolean;
  /** Whether each result replaces `args[0]`, the value being filtered. A feature may switch it off. */
  isFilter: boolean;
  args: unknown[];
  /** What a run of actions returns: whether it has any entries, unless `onResult` changes that. */
  outcome: unknown;

  /** The entries to call, the index of the next one, and the one being called. */
  entries: readonly Entry[];
  index: number;
  entry: Entry | undefined;
  /** The registry's `revision` when the run started. */
  revision: number;

  /** Its place among the other runs. `run-stack.ts` explains these. */
  isOpen: boolean;
  depth: number;
  parent: Run | undefined;
  parentEntry: Entry | undefined;
  below: Run | undefined;

  /** Gets each result of an action that is not `undefined`. `firstResult` uses it. */
  onResult: ((run: Run, result: unknown) => void) | undefined;
  /**
   * Called when `entries` is used up, to refill it and give the next entry. That is how a run
   * calls the callbacks on `ALL`, which hear of every name, and then resumes with its own.
   */
  resume: (() => Entry | undefined) | undefined;
}

/** Stands for the result of a callback that was not called, or whose result is to be ignored. */
export const NO_RESULT = Symbol.for('hookrail.noResult');

/** Makes a run and opens it. The caller must hand it to a loop, which closes it. */
export function openRun(
  registry: Registry,
  name: Key,
  entries: readonly Entry[],
  self: object,
  args: unknown[],
  isAsync: boolean,
): Run {
  const { stack } = registry;
  const isFilter = registry.kind === 'filter';
  // A filter always gets a value.
  if (isFilter && args.length === 0) args.push(undefined);
  const run: Run = {
    registry,
    name,
    self,
    isAsync,
    isFilter,
    args,
    outcome: entries.length > 0,
    entries,
    index: 0,
    entry: undefined,
    revision: registry.revision,
    isOpen: true,
    depth: 1,
    parent: stack.top,
    parentEntry: stack.top?.entry,
    below: undefined,
    onResult: undefined,
    resume: undefined,
  };
  stack.onOpen(run);
  registry.table.readers++;
  return run;
}

/** Moves on to the next entry, which the loop calls if it `isDue`. */
export function nextEntry(run: Run): Entry | undefined {
  if (run.revision !== run.registry.revision) reloadEntries(run);
  return (run.entry = run.index < run.entries.length ? run.entries[run.index++] : run.resume?.());
}

/**
 * Something was added during the run, so read the rest of the chain again each time that a priority
 * is finished. `run.revision` stays as it is, because one reading may give only one priority.
 */
function reloadEntries(run: Run): void {
  const { registry, entries, index } = run;
  // The run has not begun, or has been stopped.
  if (index === 0) return;
  const { priority } = entries[index - 1];
  // This priority is not finished.
  if (entries[index]?.priority === priority) return registry.updateNext?.(run);
  run.entries =
    registry.resolver?.remaining(run) ??
    entriesAfter(findChain(registry.table, run.name), priority);
  run.index = 0;
}

/** Whether to call the entry. Ask only once in a run, since `shouldRun` may count. */
export function isDue({ options }: Entry, run: Run): boolean {
  return options === undefined || (!options.isRemoved && options.shouldRun?.(run.self) !== false);
}

export function takeResult(run: Run, result: unknown): void {
  if (isStop(result)) return takeStop(run, result);
  // `typeof` and `=== true` look needless, but tell V8 the types, which makes these checks faster.
  if (typeof result === 'symbol' && result === NO_RESULT) return;
  if (run.isFilter === true) run.args[0] = result;
  else if (result !== undefined) run.onResult?.(run, result);
}

function takeStop(run: Run, stop: Stop<unknown>): void {
  takeResult(run, finalValue(stop, NO_RESULT));
  skipRest(run);
}

export function skipRest(run: Run): void {
  run.entries = NO_ENTRIES;
  run.index = 0;
}

/** What the run returns to its caller. */
export function outcomeOf(run: Run): unknown {
  return run.isFilter ? run.args[0] : run.outcome;
}
