// Decides which chains are worth compiling, and when.
import type { Chain, Entries } from '../core/chain.js';
import type { Key } from '../core/names.js';
import type { runEmit } from '../core/run-emit.js';
import type { Table } from '../core/table.js';
import type { Registry } from '../engine/engine.js';
import type { CompiledRun, Returns } from '../engine/runs/jit-slot.js';
import { hide } from '../util/hidden.js';
import { compileEmit, compileRun, needsLoop } from './compile.js';
import { needsCore, ReusedRun } from './reused-run.js';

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
/** Going back to the core's loop costs about as much as compiling saves on this many callbacks. */
const LEAST_BEFORE_LOOP = 3;
const MOST_ARGUMENTS = 8;
const MOST_REMEMBERED_NAMES = 1000;

const SLOTS_PER_WAY = MOST_ARGUMENTS + 1;
const FIRST_SLOT = { emit: 0, usual: SLOTS_PER_WAY, firstResult: 2 * SLOTS_PER_WAY };

/** What is known about one array of entries. A chain that changes has a new array, and starts afresh. */
class Hot {
  runs = 0;
  readonly allRunsAtStart = allRuns;
  /** Its compiled functions, each at `FIRST_SLOT[way] + arity`. Absent until it has earned code. */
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
  if (arity > MOST_ARGUMENTS) return undefined;
  const code = codeIn(entries, FIRST_SLOT.emit + arity) as typeof runEmit | undefined;
  return code !== undefined || --untilSample > 0 ? code : sampleEmit(table, name, entries, arity);
}

export function runFor(
  registry: Registry,
  name: Key,
  entries: Entries,
  returns: Returns,
  arity: number,
): CompiledRun | undefined {
  if (arity > MOST_ARGUMENTS) return undefined;
  const slot = returns === 'usual' ? FIRST_SLOT.usual : FIRST_SLOT.firstResult;
  const code = codeIn(entries, slot + arity) as CompiledRun | undefined;
  return code !== undefined || --untilSample > 0
    ? code
    : sampleRun(registry, name, entries, returns, arity);
}

function codeIn(entries: Entries, slot: number): unknown {
  return (entries.cache as Hot | undefined)?.code?.[slot];
}

// `sampleEmit` and `sampleRun` each make a closure. Inside their callers, that would make each run allocate.
function sampleEmit(
  table: Table,
  name: Key,
  entries: Entries,
  arity: number,
): typeof runEmit | undefined {
  return sample(table, name, entries, FIRST_SLOT.emit + arity, () => compileEmit(entries, arity));
}

function sampleRun(
  registry: Registry,
  name: Key,
  entries: Entries,
  returns: Returns,
  arity: number,
): CompiledRun | undefined {
  if (needsCore(registry, name)) return void (untilSample = tuning.sampleEvery);
  return sample(registry.table, name, entries, FIRST_SLOT[returns] + arity, () =>
    compileRun(new ReusedRun(registry, name, entries, returns), arity),
  );
}

/** Records a run, and compiles the chain if it has earned that. */
function sample<Code>(
  table: Table,
  name: Key,
  entries: Entries,
  slot: number,
  compile: () => Code,
): Code | undefined {
  untilSample = tuning.sampleEvery;
  if (hasFailed) return undefined;
  allRuns += tuning.sampleEvery;
  if (entries.length === 0 || entries.length > MOST_ENTRIES) return undefined;
  if (entries.slice(0, LEAST_BEFORE_LOOP).some(needsLoop)) return undefined;
  const hot = (entries.cache ?? hide(entries, 'cache', new Hot())) as Hot;
  hot.runs += tuning.sampleEvery;
  if (!hot.code && !mayCompile(hot, table, name)) return undefined;
  hot.code ??= Array.from({ length: Object.keys(FIRST_SLOT).length * SLOTS_PER_WAY });
  try {
    return (hot.code[slot] = compile());
  } catch {
    hasFailed = true;
    return undefined;
  }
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
