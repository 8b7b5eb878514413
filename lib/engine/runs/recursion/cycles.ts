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

export function markCycle(entry: Entry | undefined, cycle: Cycle): void {
  const { root } = cycle;
  if (!cycleBegunBy(root, entry)) (root.cyclesBegun ??= new Map()).set(entry, cycle);
}

export function cycleBegunBy(run: Run | undefined, entry?: Entry): Cycle | undefined {
  return run?.cyclesBegun?.get(entry);
}

/** The cycle that a run is inside of. */
export function cycleAround(innermost: Run): Cycle | undefined {
  for (let run: Run | undefined = innermost; run; run = run.parent) {
    const cycle = run.cycle ?? cycleBegunBy(run.parent, run.parentEntry);
    if (cycle && !cycle.isOver) return cycle;
  }
  return undefined;
}

/** A closing run loses its link to closed parents, but what it started must stay inside its cycle. */
export function rememberCycle(run: Run): void {
  const cycle = cycleAround(run);
  if (cycle) run.cycle = cycle;
}
