import type { Callable } from '../callback.js';
import type { Core, Frame, Tally } from '../core.js';
import type { Entry } from '../entry.js';
import type { HookName } from '../names.js';
import type { runSync } from '../run-sync.js';
import type { Table } from '../table.js';

/** A hook's chain as it was at one time. */
export interface Snapshot {
  readonly frame: Frame;
  readonly tally: Tally;
  readonly entries: readonly Entry[];
  /** Whether the chain has changed since. */
  readonly isStale: boolean;
}

export interface Compiler {
  /** The compiled form of `emit`, if these entries have earned one. It takes `(runner, name, ...args)`. */
  forEmit(
    entries: readonly Entry[],
    arity: number,
    table: Table,
    name: HookName,
  ): Callable | undefined;
  /** The same for a whole tracked run. It takes `(runner, ...args)`, and a filter's value is not in `arity`. */
  forTrackedRun(snapshot: Snapshot, arity: number, core: Core): Callable | undefined;
  /** The general loop, with compiled code where there is some. */
  runSync: typeof runSync;
}

/** Filled by `enableJit()`. The run loops know the compiler only by this, so bundles can leave it out. */
export const jit: Partial<Compiler> = {};
