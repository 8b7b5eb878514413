// Decides which chains are worth compiling, and when.
import type { Callable } from '../callback.js';
import type { Entry } from '../entry.js';
import { ALL, type HookName } from '../names.js';
import { isPipeline } from '../run.js';
import { finish } from '../run-sync.js';
import type { Table } from '../table.js';
import { compileEmit, compileTrackedRun } from './compile.js';
import type { Compiler, Snapshot } from './slot.js';

export const tuning = {
  /** New code starts out interpreted, so it pays off only on a chain that is already this hot. */
  runsBeforeCompiling: 20_000,
  /** Only one run in this many is recorded, so that cold chains allocate nothing. Prime, to dodge cycles. */
  sampleEvery: 61,
  /** Each recompilation of a name takes this many times more runs than the one before. */
  backOff: 8,
};

const MOST_ENTRIES = 32;
const MOST_ARGUMENTS = 8;
const MOST_REMEMBERED_NAMES = 1000;

/** What is known about a chain since it last changed. Its code is indexed by argument count. */
class Hot {
  runs = 0;
  earned = false;
  readonly emit = new Array<Callable | undefined>(MOST_ARGUMENTS + 1).fill(undefined);
  readonly tracked = this.emit.slice();
}

/** A change replaces a chain's array, so what is kept on the array goes when it should. */
type Entries = readonly Entry[] & { hot?: Hot };

/** How often each name of a table has been compiled. */
const compilations = new WeakMap<Table, Map<HookName, number>>();

let untilSample = 0;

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

  finish(run) {
    const { core, kind, name, args } = run;
    if (core.supervisor || name === ALL) return finish(run);
    const arity = isPipeline(run) ? args.length - 1 : args.length;
    const compiled = compiler.forTrackedRun(snapshotOf(core[kind], { kind, name }), arity, core);
    if (!compiled) return finish(run);
    run.hadCallbacks = true;
    args[0] = compiled(run.runner, ...args);
  },
};

function snapshotOf(table: Table, frame: Snapshot['frame']): Snapshot {
  const entries = table.list(frame.name);
  return {
    frame,
    entries,
    get isStale() {
      return table.list(frame.name) !== entries;
    },
  };
}

/** Records a run. Returns where to keep the chain's code, if it has earned some. */
function sample(entries: Entries, arity: number, table: Table, name: HookName): Hot | undefined {
  untilSample = tuning.sampleEvery;
  if (entries.length === 0 || entries.length > MOST_ENTRIES || arity > MOST_ARGUMENTS)
    return undefined;
  const hot = (entries.hot ??= new Hot());
  hot.runs += tuning.sampleEvery;
  hot.earned ||= hot.runs >= tuning.runsBeforeCompiling && claimCompilation(table, name, hot.runs);
  return hot.earned ? hot : undefined;
}

function claimCompilation(table: Table, name: HookName, runs: number): boolean {
  const counts = compilations.get(table) ?? new Map<HookName, number>();
  const count = counts.get(name) ?? 0;
  if (runs < tuning.runsBeforeCompiling * tuning.backOff ** count) return false;
  if (counts.size >= MOST_REMEMBERED_NAMES) counts.clear();
  compilations.set(table, counts.set(name, count + 1));
  return true;
}
