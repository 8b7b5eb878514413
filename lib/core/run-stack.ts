import type { Entry } from './entry.js';
import type { Invoke } from './interceptors.js';
import type { Run } from './run.js';

/**
 * The tracked runs in progress. A run is open from its start to its end, and links to others in
 * two ways:
 *
 * - `below` follows the call stack. An async run is on the stack only while one of its callbacks
 *   is executing, and not while it awaits.
 * - `parent` is the run whose callback started it, and `parentEntry` is that callback. This link
 *   outlasts an `await`, so it shows how deeply runs are nested. A parent may close before its child.
 */
export interface RunStack {
  /** The innermost run on the call stack. */
  top: Run | undefined;
  /** These call a callback through the interceptors, and are absent while there are none. */
  invokeSync?: Invoke | undefined;
  invokeAsync?: Invoke | undefined;

  // The seam for the life of a run.
  /** It may refuse the run by throwing, as for one that is nested too deeply. */
  onOpen(run: Run): void;
  /** Gives the error that the run should fail with. */
  onThrow?(run: Run, entry: Entry | undefined, error: unknown): unknown;
  onClose?(run: Run): void;
}

export function push(run: Run): void {
  const { stack } = run.registry;
  run.below = stack.top;
  stack.top = run;
}

export function pop(run: Run): void {
  run.registry.stack.top = run.below;
  run.below = undefined;
}

export function closeRun(run: Run): void {
  run.isOpen = false;
  run.registry.table.readers--;
  run.registry.stack.onClose?.(run);
  // Otherwise runs that each start the next, as a poller's do, would keep one another alive.
  skipClosedParents(run);
}

/** Sets the depth of a new run, and says whether it is over the limit. Only open runs count. */
export function isTooDeep(run: Run, maxDepth: number): boolean {
  run.depth = (run.parent?.depth ?? 0) + 1;
  if (run.depth <= maxDepth) return false;
  // Some of the runs that led here may have closed since, so count them again.
  run.depth = 0;
  for (let each: Run | undefined = run; each; each = each.parent) if (each.isOpen) run.depth++;
  return run.depth > maxDepth;
}

function skipClosedParents(run: Run): void {
  while (run.parent !== undefined && !run.parent.isOpen) {
    run.parentEntry = run.parent.parentEntry;
    run.parent = run.parent.parent;
  }
}
