import type { Callable } from '../callback.js';
import type { Frame, Tally } from '../core.js';
import type { Entry } from '../entry.js';
import type { Snapshot } from '../jit/slot.js';

/** One callback of a plan. */
export interface Step {
  readonly run: Callable;
  readonly index: number;
  next: Step | undefined;
}

/** What tracked runs keep of a chain until it changes. A linked list is faster to walk than an array. */
export class Plan implements Snapshot {
  readonly first: Step;
  isStale = false;
  /** What `enableJit()` last gave for this plan, and for how many arguments. It saves asking again. */
  compiled: Callable | undefined;
  arity = -1;

  constructor(
    readonly entries: readonly Entry[],
    readonly frame: Frame,
    readonly tally: Tally,
  ) {
    let next: Step | undefined;
    for (let index = entries.length - 1; index >= 0; index--)
      next = { run: entries[index].run, index, next };
    this.first = next!;
  }

  /** Cuts every link, so that a run in progress drops out of its loop with no check per step. */
  invalidate(): void {
    this.isStale = true;
    for (let step: Step | undefined = this.first, next; step !== undefined; step = next) {
      next = step.next;
      step.next = undefined;
    }
  }
}
