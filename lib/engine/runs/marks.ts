// The fields that the layers above the core put on a run. Few runs get any, so `openRun` leaves them out.
import type { Entry } from '../../core/entry.js';
import type { Cycle } from './recursion/cycles.js';

declare module '../../core/run.js' {
  interface Run {
    /** It is the last chance of the `DESTRUCT` actions, as at exit, so a promise is no mistake. */
    cannotWait?: boolean;
    /** It starts the callbacks of one priority together. */
    isParallel?: boolean;
    /** The cycles that its callbacks began. */
    cyclesBegun?: Map<Entry | undefined, Cycle>;
    /** Once it has closed, the cycle that it was inside of. */
    cycle?: Cycle;
  }
}
