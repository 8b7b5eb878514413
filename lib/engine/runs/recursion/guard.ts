// Recursion: ends runs that nest without end, with `ERR_HOOK_RECURSION`. It never makes a run wait.
// `cycles.ts` says how a cycle ends, `blame.ts` finds its start, and `width.ts` finds one that forks.
import type { Entry } from '../../../core/entry.js';
import { isTooDeep } from '../../../core/run-stack.js';
import type { Run } from '../../../core/run.js';
import { blameCycle, pathTo } from './blame.js';
import { cycleAround, rememberCycle, type Cycle } from './cycles.js';
import { isStackOverflow } from './thrown.js';
import { WidthLimit } from './width.js';

export const DEFAULT_MAX_DEPTH = 500;

/** With this many runs open, a stack overflow is taken for a cycle. */
const DEEP = 50;

export class RecursionGuard {
  maxDepth = DEFAULT_MAX_DEPTH;
  private width: WidthLimit | undefined = undefined;
  /** Until there has been a cycle, no run needs to look for a mark. */
  hasSeenCycle = false;

  /** Throws if a run that a callback has started may not go ahead. */
  open(run: Run): void {
    try {
      const cycle = this.hasSeenCycle ? this.liveCycleAround(run) : undefined;
      if (cycle?.includes(run)) throw cycle.error;
      if (isTooDeep(run, this.maxDepth)) throw blameCycle(pathTo(run), run, 'maxDepth');
      if (run.isAsync) (this.width ??= new WidthLimit()).open(run, this.maxDepth);
    } catch (error) {
      this.hasSeenCycle = true;
      throw error;
    }
  }

  /** For a run that a callback started. */
  close(run: Run): void {
    if (run.isAsync) this.width?.close(run);
    if (this.hasSeenCycle) rememberCycle(run);
  }

  /** Callbacks with large frames can use up the call stack before `maxDepth`. That is a cycle too. */
  explainOverflow(run: Run, entry: Entry | undefined, error: unknown): unknown {
    if (run.depth < DEEP || !isStackOverflow(error)) return error;
    const path = [...pathTo(run), { run, entry }];
    if (path.length < DEEP) return error;
    this.hasSeenCycle = true;
    return blameCycle(path, run, 'maxDepth');
  }

  private liveCycleAround(run: Run): Cycle | undefined {
    let cycle = cycleAround(run);
    while (cycle && (cycle.isOver = this.hasEnded(cycle))) cycle = cycleAround(run);
    return cycle;
  }

  /** The end of its root is not enough: `Promise.all` rejects while its other runs go on. */
  private hasEnded(cycle: Cycle): boolean {
    if (cycle.root.isOpen) return false;
    // None can join the cycle any more, so this list is made once.
    const stragglers = (cycle.stragglers ??= [...(this.width?.nested.keys() ?? [])].filter(
      (run) => cycle.includes(run) && cycleAround(run) === cycle,
    ));
    while (stragglers.length > 0 && !stragglers[stragglers.length - 1].isOpen) stragglers.pop();
    return stragglers.length === 0;
  }
}
