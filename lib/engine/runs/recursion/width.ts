// A cycle that forks after an `await` spreads level by level, and would fill the memory long before
// it is `maxDepth` deep. So there is a limit on width too. It counts the parents: open async runs that
// are inside a recursion and have started a nested run.
import type { Run } from '../../../core/run.js';
import type { Step } from '../current.js';
import { blameCycle, isSameHook, pathTo } from './blame.js';

const LEAST_LIMIT = 50_000;

/** A run whose hook or callback is already among the runs that led to it, and all that it leads to. */
interface Recursion {
  parents: number;
  /** How many runs each callback has started in it. */
  readonly starts: WeakMap<object, number>;
  hasFailed: boolean;
}

interface Nesting {
  readonly recursion: Recursion | undefined;
  isParent: boolean;
}

export class WidthLimit {
  /** The open async runs that a callback started. */
  readonly nested = new Map<Run, Nesting>();
  private parents = 0;
  /** How many recursions have a parent. */
  private recursions = 0;

  /** Throws if this nested async run is one too many. */
  open(run: Run, maxDepth: number): void {
    let parent = run.parent;
    while (parent && !(parent.isOpen && parent.isAsync)) parent = parent.parent;
    const outer = parent && this.nested.get(parent);
    let recursion = outer?.recursion;
    if (recursion && !recursion.hasFailed) {
      if (!outer!.isParent) this.addParents(recursion, 1);
      outer!.isParent = true;
      this.assertWithinLimit(run, recursion, Math.max(LEAST_LIMIT, 100 * maxDepth));
    } else {
      recursion = recurs(run) ? { parents: 0, starts: new WeakMap(), hasFailed: false } : undefined;
    }
    this.nested.set(run, { recursion, isParent: false });
  }

  close(run: Run): void {
    const nesting = this.nested.get(run);
    this.nested.delete(run);
    if (nesting?.isParent && !nesting.recursion!.hasFailed) this.addParents(nesting.recursion!, -1);
  }

  private assertWithinLimit(run: Run, recursion: Recursion, limit: number): void {
    const { starts } = recursion;
    const callback = run.parentEntry?.callback;
    if (callback) starts.set(callback, (starts.get(callback) ?? 0) + 1);
    // A recursion that is much smaller than the average is not the one that is running away.
    if (this.parents <= limit || recursion.parents < this.parents / this.recursions / 2) return;

    // The path is short, so a host that nests in itself could pass for the cycle. But it starts few runs.
    const startsOf = ({ entry }: Step): number => (entry && starts.get(entry.callback)) ?? 0;
    const path = pathTo(run);
    const most = path.reduce((count, step) => Math.max(count, startsOf(step)), 0);
    const first = path.findIndex((step) => startsOf(step) >= most / 100);
    const error = blameCycle(path.slice(first), run, `${limit} recursive runs at once`);
    // Last, so that if the call stack ran out above, an outer run tries again.
    this.addParents(recursion, -recursion.parents);
    recursion.hasFailed = true;
    throw error;
  }

  private addParents(recursion: Recursion, change: number): void {
    if (recursion.parents === 0) this.recursions++;
    recursion.parents += change;
    this.parents += change;
    if (recursion.parents === 0) this.recursions--;
  }
}

function recurs(run: Run): boolean {
  const callback = run.parentEntry?.callback;
  for (let outer = run.parent; outer; outer = outer.parent) {
    if (outer.isOpen && isSameHook(outer, run)) return true;
    if (outer.parent?.isOpen && outer.parentEntry?.callback === callback) return true;
  }
  return false;
}
