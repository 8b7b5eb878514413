import type { Entry } from './entry.js';
import { codedError, show } from './errors.js';
import { byName, type Key, type Kind } from './names.js';
import type { Run } from './run.js';
import type { Table } from './table.js';

/** The priority of a callback that is given none. */
export const DEFAULT_PRIORITY = 10;

/** A `Hooks` keeps its core under this key. */
export const CORE: unique symbol = Symbol();

/** A tracked run in progress. */
export interface Frame {
  readonly kind: Kind;
  readonly name: Key;
  /** For an async run, the async run whose callback started it. */
  outer?: Frame;
}

/** How many tracked runs of a hook have started. */
export interface Tally {
  runs: number;
}

/** What emitters and a `Hooks` are views of: a table of each kind, settings, and the runs in progress. */
export class Core {
  declare readonly action: Table;
  declare readonly filter: Table;
  counts = { action: byName<Tally>(), filter: byName<Tally>() };
  defaultPriority = DEFAULT_PRIORITY;
  maxDepth = 500;
  countRuns = true;
  /** Calls each callback in the run's place while `onError`, `strict` or a trace is on. */
  supervisor: ((run: Run, entry: Entry) => unknown) | undefined;
  /** The `Hooks` of this core, once there is one. */
  view: object | undefined;

  /** Runs on the call stack. Slots from `depth` up are stale: overwriting is faster than popping. */
  readonly stack: Frame[] = [];
  depth = 0;
  /** Async runs that have not ended. */
  readonly pending = new Set<Frame | undefined>();
  /** The async run whose callback is on the call stack. */
  calling: Frame | undefined;

  constructor(actions: Table, filters: Table) {
    this.action = actions;
    this.filter = filters;
    actions.core = this;
  }

  /** Opens a frame. The caller closes it by restoring the returned depth. */
  enter(frame: Frame): number {
    this.stack[this.depth] = frame;
    // At the limit no slot is stale.
    if (this.depth >= this.maxDepth) throw tooDeep(this.stack);
    return this.depth++;
  }
}

export function defaultPriorityOf(actions: Table): number {
  return actions.core?.defaultPriority ?? DEFAULT_PRIORITY;
}

export function tooDeep(frames: Frame[]): Error {
  const path = frames.map(({ name }) => show(name));
  // The hooks before the first that recurs only led to the cycle.
  const cycle = new Set(
    path.slice(path.findIndex((name, index) => path.lastIndexOf(name) > index)),
  );
  return codedError(
    RangeError,
    'ERR_HOOK_RECURSION',
    `Hooks exceed maxDepth: ${[...cycle].join(' -> ')}`,
  );
}
