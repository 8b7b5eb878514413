import type { Frame, Hook } from './frame.js';

/**
 * Paces the async runs inside one recursion. A cycle that forks after an `await` spreads level by level,
 * and would fill the memory long before it is `maxDepth` deep. So once more than `maxDepth` runs wait for
 * others, new ones need a turn, and the deepest get it first. A cycle then soon reaches the limit. A wide
 * recursion that does end gains a turn with each run that ends, and is soon at full width again.
 */
export class Throttle {
  private readonly parents = new Set<Frame>();
  private readonly withTurn = new Set<Frame>();
  private spareTurns = 1;
  /** For each depth, what starts each run that waits there. */
  private readonly waiting: Map<Frame, () => void>[] = [];

  constructor(
    private readonly recurring: Hook,
    private readonly maxDepth: number,
  ) {}

  /** Returns a promise if the run has to wait. */
  admit(frame: Frame, parent: Frame): Promise<void> | undefined {
    if (this.parents.add(parent).size <= this.maxDepth) return undefined;
    // A run that now waits for another hands its turn on.
    if (this.withTurn.delete(parent)) this.spareTurns++;
    const turn = new Promise<void>((start) =>
      (this.waiting[frame.depth] ??= new Map()).set(frame, start),
    );
    this.giveTurns();
    return turn;
  }

  leave(frame: Frame): void {
    this.parents.delete(frame);
    if (this.withTurn.delete(frame)) this.spareTurns += frame.hook.is(this.recurring) ? 2 : 1;
    this.giveTurns();
  }

  private giveTurns(): void {
    const { waiting } = this;
    while (this.spareTurns > 0 && waiting.length > 0) {
      const [deepest] = waiting[waiting.length - 1] ?? [];
      if (deepest === undefined) {
        waiting.pop();
        continue;
      }
      const [frame, start] = deepest;
      waiting[waiting.length - 1].delete(frame);
      this.spareTurns--;
      this.withTurn.add(frame);
      start();
    }
  }
}
