import type { Entry } from './entry.js';
import type { Invoke } from './interceptors.js';
import type { Run } from './run.js';

/**
 * The tracked runs in progress. A run is open from its start to its end. Say that a callback of run A
 * starts the async run B. Then B links to other runs in two ways:
 *
 * - Its `parent` is A, and its `parentEntry` is that callback's entry. These stay while B awaits, and
 *   A may close first. `depth` is how many runs are nested in this way, B included.
 * - Its `below` is the run under it on the call stack. B is on the stack only while one of its
 *   callbacks is executing, so `below` is A for the first callback, and nothing after an `await`.
 */
export interface RunStack {
  /** The innermost run on the call stack. */
  top: Run | undefined;
  /** These call a callback through the interceptors, and are absent while there are none. */
  invokeSync?: Invoke | undefined;
  invokeAsync?: Invoke | undefined;

  // Called at the start of a run, on a throw, and at its end. The recursion limit uses them.
  /** It may refuse the run by throwing. */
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
  skipClosedParents(run);
}

/** For `onOpen`: sets the `depth` of a new run, and says whether it is over the limit. */
export function isTooDeep(run: Run, maxDepth: number): boolean {
  run.depth = (run.parent?.depth ?? 0) + 1;
  if (run.depth <= maxDepth) return false;
  // Only open runs count, and some of those that led here may have closed since.
  run.depth = 0;
  for (let each: Run | undefined = run; each; each = each.parent) if (each.isOpen) run.depth++;
  return run.depth > maxDepth;
}

/** In polling, each run starts the next. Links to closed parents would keep every past run in memory. */
function skipClosedParents(run: Run): void {
  while (run.parent !== undefined && !run.parent.isOpen) {
    run.parentEntry = run.parent.parentEntry;
    run.parent = run.parent.parent;
  }
}
