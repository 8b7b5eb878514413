// Decides which chains are worth compiling, and when.
import type { Callable } from '../callback.js';
import type { Core } from '../core.js';
import type { Entry } from '../entry.js';
import { ALL, type HookName, type Key, type Kind } from '../names.js';
import { tallyOf } from '../run.js';
import { runSync } from '../run-sync.js';
import type { Table } from '../table.js';
import { compileEmit, compileTrackedRun } from './compile.js';
import type { Compiler, Snapshot } from './slot.js';

export const tuning = {
  /** New code starts out interpreted, and costs about as much as it later saves in this many runs. */
  runsBeforeCompiling: 200_000,
  /** A chain with a large share of all runs is likely to get there, so it waits only this long. */
  runsIfBusy: 4_000,
  /** Only one run in this many is recorded, so that cold chains allocate nothing. Prime, to dodge cycles. */
  sampleEvery: 61,
  /** Each recompilation of a name takes this many times more runs than the one before. */
  backOff: 8,
};

const BUSY_SHARE = 1 / 16;
/** Caps what a program of many short bursts can lose on that guess. */
const MOST_EARLY_COMPILATIONS = 32;
const MOST_ENTRIES = 32;
const MOST_ARGUMENTS = 8;
const MOST_REMEMBERED_NAMES = 1000;

/** What is known about a chain since it last changed. Its code is indexed by argument count. */
class Hot {
  runs = 0;
  readonly allRunsAtStart = allRuns;
  earned = false;
  readonly emit = new Array<Callable | undefined>(MOST_ARGUMENTS + 1).fill(undefined);
  readonly tracked = this.emit.slice();
}

/** A change replaces a chain's array, so what is kept on the array goes when it should. */
type Entries = readonly Entry[] & { hot?: Hot };

/** How often each name of a table has been compiled. */
const compilations = new WeakMap<Table, Map<HookName, number>>();

let untilSample = 0;
let allRuns = 0;
let compilationCount = 0;

export const compiler: Compiler = {
  forEmit(entries: Entries, arity, table, name) {
    const compiled = entries.hot?.emit[arity];
    if (compiled !== undefined || --untilSample > 0) return compiled;
    const hot = sample(entries, arity, table, name);
    return hot && (hot.emit[arity] = compileEmit(entries, arity));
  },

  forTrackedRun(snapshot, arity, core) {
    const compiled = (snapshot.entries as Entries).hot?.tracked[arity];
    if (compiled !== undefined || --untilSample > 0) return compiled;
    const hot = sample(snapshot.entries, arity, core[snapshot.frame.kind], snapshot.frame.name);
    return hot && (hot.tracked[arity] = compileTrackedRun(snapshot, arity, core));
  },

  runSync(core, kind, name, runner, args) {
    const isObserved = core.supervisor !== undefined || core[kind].size(ALL) > 0;
    const arity = kind === 'filter' ? args.length - 1 : args.length;
    const compiled = isObserved
      ? undefined
      : compiler.forTrackedRun(snapshotOf(core, kind, name), arity, core);
    if (compiled === undefined) return runSync(core, kind, name, runner, args);
    return { ran: true, args: [compiled(runner, ...args)] };
  },
};

function snapshotOf(core: Core, kind: Kind, name: Key): Snapshot {
  const entries = core[kind].list(name);
  return {
    frame: { kind, name },
    tally: tallyOf(core, kind, name),
    entries,
    get isStale() {
      return core[kind].list(name) !== entries;
    },
  };
}

/** Records a run. Returns where to keep the chain's code, if it has earned some. */
function sample(entries: Entries, arity: number, table: Table, name: HookName): Hot | undefined {
  untilSample = tuning.sampleEvery;
  allRuns += tuning.sampleEvery;
  if (entries.length === 0 || entries.length > MOST_ENTRIES || arity > MOST_ARGUMENTS)
    return undefined;
  const hot = (entries.hot ??= new Hot());
  hot.runs += tuning.sampleEvery;
  hot.earned ||= claimCompilation(hot, table, name);
  return hot.earned ? hot : undefined;
}

function claimCompilation({ runs, allRunsAtStart }: Hot, table: Table, name: HookName): boolean {
  const isBusy =
    runs >= (allRuns - allRunsAtStart) * BUSY_SHARE && compilationCount < MOST_EARLY_COMPILATIONS;
  const needed = isBusy ? tuning.runsIfBusy : tuning.runsBeforeCompiling;
  if (runs < needed) return false;

  const counts = compilations.get(table) ?? new Map<HookName, number>();
  const count = counts.get(name) ?? 0;
  if (runs < needed * tuning.backOff ** count) return false;
  if (counts.size >= MOST_REMEMBERED_NAMES) counts.clear();
  compilations.set(table, counts.set(name, count + 1));
  compilationCount++;
  return true;
}
