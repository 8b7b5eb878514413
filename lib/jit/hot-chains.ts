// Decides which chains are worth compiling, and when.
import type { Chain, Entries } from '../core/chain.js';
import type { Key } from '../core/names.js';
import type { runEmit } from '../core/run-emit.js';
import type { runSync } from '../core/run-sync.js';
import type { Run } from '../core/run.js';
import type { Table } from '../core/table.js';
import { engineOfRun } from '../engine/engine.js';
import { isCallingAll } from '../engine/runs/all.js';
import { hide } from '../util/hidden.js';
import { compile, type Loop } from './compile.js';

export const tuning = {
  /** New code starts out interpreted, and costs about as much as it later saves in this many runs. */
  runsBeforeCompiling: 200_000,
  /** A chain with a large share of all runs is likely to get there, so it waits only this long. */
  runsIfBusy: 4_000,
  /** Only one run in this many is recorded, so that cold chains allocate nothing. Prime, to dodge cycles. */
  sampleEvery: 499,
  /** Each recompilation of a name takes this many times more runs than the one before. */
  backOff: 8,
};

const BUSY_SHARE = 1 / 16;
/** Caps what a program of many short bursts can lose on that guess. */
const MOST_EARLY_COMPILATIONS = 32;
const MOST_ENTRIES = 32;
const MOST_ARGUMENTS = 8;
const MOST_REMEMBERED_NAMES = 1000;

/** What is known about one array of entries. A chain that changes has a new array, and starts afresh. */
class Hot {
  runs = 0;
  readonly allRunsAtStart = allRuns;
  /** Once it has earned code: that of `emit` for each argument count, then that of tracked runs. */
  code: unknown[] | undefined = undefined;
}

/** How often each name of a table has been compiled. */
const compilations = new WeakMap<Table, Map<Key, number>>();

let untilSample = 0;
let allRuns = 0;
let compilationCount = 0;
/** A runtime may allow generated code at start-up and forbid it later, as workerd does. */
let hasFailed = false;

export function emitLoopFor(
  table: Table,
  { name, entries }: Chain,
  arity: number,
): typeof runEmit | undefined {
  return codeFor(table, name, entries, 'emit', arity) as never;
}

export function syncLoopFor(run: Run): typeof runSync | undefined {
  const { table, kind } = run.registry;
  // Compiled code skips the interceptors for a usual result, and passes no result of an action on.
  if (engineOfRun(run).interceptsEveryCall || run.onResult !== undefined || isCallingAll(run))
    return;
  return codeFor(table, run.name, run.entries, kind, run.args.length) as never;
}

function codeFor(table: Table, name: Key, entries: Entries, loop: Loop, arity: number): unknown {
  if (arity > MOST_ARGUMENTS) return undefined;
  const code = (entries.cache as Hot | undefined)?.code?.[slotOf(loop, arity)];
  return code !== undefined || --untilSample > 0 ? code : sample(table, name, entries, loop, arity);
}

/** Records a run, and compiles the chain if it has earned that. */
function sample(table: Table, name: Key, entries: Entries, loop: Loop, arity: number): unknown {
  untilSample = tuning.sampleEvery;
  if (hasFailed) return undefined;
  allRuns += tuning.sampleEvery;
  if (entries.length === 0 || entries.length > MOST_ENTRIES) return undefined;
  const hot = (entries.cache ?? hide(entries, 'cache', new Hot())) as Hot;
  hot.runs += tuning.sampleEvery;
  if (!hot.code && !mayCompile(hot, table, name)) return undefined;
  hot.code ??= Array.from({ length: 2 * (MOST_ARGUMENTS + 1) });
  try {
    return (hot.code[slotOf(loop, arity)] = compile(entries, loop, arity));
  } catch {
    hasFailed = true;
    return undefined;
  }
}

function slotOf(loop: Loop, arity: number): number {
  return loop === 'emit' ? arity : MOST_ARGUMENTS + 1 + arity;
}

/** Whether it has earned code. If so, that is counted. */
function mayCompile({ runs, allRunsAtStart }: Hot, table: Table, name: Key): boolean {
  const isBusy =
    runs >= (allRuns - allRunsAtStart) * BUSY_SHARE && compilationCount < MOST_EARLY_COMPILATIONS;
  const needed = isBusy ? tuning.runsIfBusy : tuning.runsBeforeCompiling;
  if (runs < needed) return false;

  const counts = compilations.get(table) ?? new Map<Key, number>();
  const count = counts.get(name) ?? 0;
  if (runs < needed * tuning.backOff ** count) return false;
  if (counts.size >= MOST_REMEMBERED_NAMES) counts.clear();
  compilations.set(table, counts.set(name, count + 1));
  compilationCount++;
  return true;
}
