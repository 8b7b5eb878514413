// A cycle is a set of hooks that run one another without end. Once one is found, its outermost run
// keeps a mark on the callback that began it. Every run that this callback led to is inside the cycle,
// and may start none of the cycle's hooks again. So the cycle ends soon, however it forks.
import type { Entry } from '../../../core/entry.js';
import type { Run } from '../../../core/run.js';

export interface Cycle {
  readonly error: Error;
  /** Its outermost run. */
  readonly root: Run;
  /** Whether this run is of one of its hooks, and so would only go round again. */
  includes(run: Run): boolean;
  isReported: boolean;
  /** Once the root has closed, the cycle's runs that may still be open. */
  stragglers?: Run[];
  /** Whether all its runs have closed. What it left behind, such as a timer, is innocent from then. */
  isOver?: boolean;
}

/** Runs get these fields only when there is a cycle. */
interface MarkedRun extends Run {
  cyclesBegun?: Map<Entry | undefined, Cycle>;
  /** For a closed run, the cycle that it was inside of. */
  cycle?: Cycle;
}

export function markCycle(entry: Entry | undefined, cycle: Cycle): void {
  const root: MarkedRun = cycle.root;
  if (!cycleBegunBy(root, entry)) (root.cyclesBegun ??= new Map()).set(entry, cycle);
}

export function cyclesBegunIn(run: MarkedRun): ReadonlyMap<Entry | undefined, Cycle> | undefined {
  return run.cyclesBegun;
}

export function cycleBegunBy(run: MarkedRun | undefined, entry?: Entry): Cycle | undefined {
  return run?.cyclesBegun?.get(entry);
}

/** The cycle that a run is inside of. */
export function cycleAround(innermost: Run): Cycle | undefined {
  for (let run: MarkedRun | undefined = innermost; run; run = run.parent) {
    const cycle = run.cycle ?? cycleBegunBy(run.parent, run.parentEntry);
    if (cycle && !cycle.isOver) return cycle;
  }
  return undefined;
}

/** A closing run loses its link to closed parents, but what it started must stay inside its cycle. */
export function rememberCycle(run: MarkedRun): void {
  const cycle = cycleAround(run);
  if (cycle) run.cycle = cycle;
}
