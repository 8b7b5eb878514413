import type { Chain } from './chain.js';
import type { Entry } from './entry.js';
import type { Key, Kind } from './names.js';

/** What a core knows of a name besides its callbacks. */
export class Hook {
  /** How many tracked runs have started. */
  runs = 0;
  /** How many async runs have not ended. */
  pending = 0;
  /** Its chain when last looked up, which saves a run the search. */
  chain: Chain | undefined = undefined;
  /** Present once it has been declared. */
  settings: { keepValue?: boolean | undefined; timeout?: number | undefined } | undefined =
    undefined;
  onRun:
    ((frame: Frame, runner: object, isAsync: boolean, ...args: unknown[]) => void) | undefined =
    undefined;

  constructor(
    readonly kind: Kind,
    readonly name: Key,
  ) {}

  /** Where runs are not counted, one hook has a new record for each. */
  is(other: Hook): boolean {
    return this.name === other.name && this.kind === other.kind;
  }
}

/** Runs that have nested deeper than `maxDepth`. */
export interface Cycle {
  readonly error: Error;
  /** Its outermost run. */
  readonly root: Frame;
  isReported: boolean;
  /** Once the root has closed, the cycle's runs that may still be open. */
  stragglers?: Frame[];
  /** Whether all its runs have closed. What it left behind, such as a timer, is innocent from then. */
  isOver?: boolean;
  /** Whether a run of this hook would only go round again. */
  includes(hook: Hook): boolean;
}

/** Takes the results of a run's actions. */
export interface Collector {
  /** What the run returns. */
  outcome: unknown;
  /** Says whether the run is to end. */
  take(result: unknown): boolean;
}

/** One tracked run. */
export class Frame {
  /** The callback that is being called. */
  entry: Entry | undefined = undefined;
  isOpen = true;
  collector: Collector | undefined = undefined;
  /** While this frame is on the call stack, the one below it. */
  caller: Frame | undefined;
  /** The frame that synchronous runs inside this one use in turn, so that they allocate nothing. */
  spare: Frame | undefined = undefined;
  /** For a branch, the frame of its run; for that frame, its branches. */
  trunk: Frame = this;
  branches: Frame[] | undefined = undefined;
  /** The cycles that its callbacks began. */
  cyclesBegun: Map<Entry | undefined, Cycle> | undefined = undefined;
  /** The callback of `outer` that started it. A spare does not keep this. */
  startedBy: Entry | undefined = undefined;
  /** Once it has ended, the cycle that it was inside of. */
  cycle: Cycle | undefined = undefined;

  constructor(
    public hook: Hook,
    /** The run whose callback started this one. */
    public outer: Frame | undefined,
    /** No less than the number of open runs from here outwards. */
    readonly depth: number,
  ) {
    this.caller = outer;
  }

  /** A frame for one of several callbacks that the run calls at once. It ends with the run. */
  branch(entry: Entry): Frame {
    const branch = new Frame(this.hook, this.outer, this.depth);
    branch.entry = entry;
    branch.trunk = this;
    branch.startedBy = this.startedBy;
    (this.branches ??= []).push(branch);
    return branch;
  }
}

export function nearestOpen(frame: Frame | undefined): Frame | undefined {
  while (frame !== undefined && !frame.isOpen) frame = frame.outer;
  return frame;
}

/** The open runs that led to this one, outermost first. */
export function pathTo(innermost: Frame): Frame[] {
  const path: Frame[] = [];
  for (let frame = nearestOpen(innermost); frame; frame = nearestOpen(frame.outer))
    path.push(frame);
  return path.reverse();
}
