// Runs that nest deeper than `maxDepth`: where the cycle began, and ending all of it.
import type { Entry } from '../../core/entry.js';
import { codedError, show } from '../../core/errors.js';
import type { Cycle, Frame, Hook } from '../../core/frame.js';
import type { Key } from '../../core/names.js';

/**
 * Marks the cycle in these open runs, outermost first, whose last would start `next`. The outermost
 * run of the cycle is told to report it. Those inside pass the error on, and start no more of the cycle.
 */
export function markCycle(path: Frame[], next: Hook, limit = 'maxDepth'): Error {
  let start =
    startOfCycle(path.map(({ hook }) => hook.name)) ??
    startOfCycle(path.map(({ entry }) => entry?.callback)) ??
    0;
  while (isCleared(path[start], path.slice(start + 1))) start++;
  const root = path[start];
  const names = [...path.slice(start).map(({ hook }) => hook.name), next.name];
  const counts = countsOf(names);
  const error = tooDeep([...counts.keys()], root.entry, limit);
  // If no name recurs, the cycle makes them up as it goes.
  const includes = ({ name }: Hook): boolean =>
    counts.size === names.length || (counts.get(name) ?? 0) > 1;
  const cycle = cycleBegunBy(root, root.entry) ?? { error, root, includes, isReported: false };
  (root.trunk.cyclesBegun ??= new Map()).set(root.entry, cycle);
  return error;
}

export function cycleBegunBy(
  frame: Frame | undefined,
  entry: Entry | undefined,
): Cycle | undefined {
  return frame?.trunk.cyclesBegun?.get(entry);
}

/** The cycle that a run is inside of. */
export function cycleAround(innermost: Frame): Cycle | undefined {
  for (let frame: Frame | undefined = innermost; frame; frame = frame.outer) {
    const cycle = frame.cycle ?? cycleBegunBy(frame.outer, frame.startedBy);
    if (cycle && !cycle.isOver) return cycle;
  }
  return undefined;
}

/** The cycle that a run started by this one's callback would be inside of. */
export function cycleInside(frame: Frame): Cycle | undefined {
  const cycle = cycleBegunBy(frame, frame.entry);
  return cycle && !cycle.isOver ? cycle : cycleAround(frame);
}

/** Whether a failure is that of a cycle, perhaps gathered or wrapped on its way out. */
export function isRecursion(error: unknown): boolean {
  try {
    const found = new Set([error]);
    for (const each of found) {
      const { code, errors, cause } = Object(each) as Record<string, unknown>;
      if (code === 'ERR_HOOK_RECURSION') return true;
      if (found.size > MOST_WRAPPINGS) break;
      for (const inner of Array.isArray(errors) ? errors : [cause]) found.add(inner);
    }
  } catch {
    // Anything can be thrown, even a value that throws when it is read.
  }
  return false;
}

export function isStackOverflow(error: unknown): boolean {
  try {
    return error instanceof RangeError && /call stack/i.test(error.message);
  } catch {
    // Anything can be thrown, even a value that throws when it is read.
    return false;
  }
}

/** A getter could make up causes without end. */
const MOST_WRAPPINGS = 10_000;

/**
 * The cycle is what recurs most, with whatever recurs around it. Runs before that only led to it,
 * even if they nest in themselves.
 */
function startOfCycle(steps: unknown[]): number | undefined {
  const [commonest, count] = [...countsOf(steps)].reduce((most, each) =>
    each[1] > most[1] ? each : most,
  );
  if (count === 1) return undefined;
  let start = steps.indexOf(commonest);
  for (let index = steps.lastIndexOf(commonest); index > start; index--) {
    start = Math.min(start, steps.indexOf(steps[index]));
  }
  return start;
}

/** Whether a callback only led to the cycle: the deeper runs of its hook have got past it without nesting. */
function isCleared({ hook, entry, trunk }: Frame, inside: Frame[]): boolean {
  const deeper = inside.slice(inside.length >> 1).filter((frame) => frame.hook.is(hook));
  const innermost = deeper[deeper.length - 1];
  // A parallel run does not wait for a callback before it calls the next.
  if (!innermost || trunk.branches || deeper.some((frame) => frame.entry === entry)) return false;
  const entries = innermost.hook.chain?.entries ?? [];
  return entries.slice(0, Math.max(entries.indexOf(innermost.entry!), 0)).includes(entry!);
}

function countsOf<Item>(items: Item[]): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

function tooDeep(names: Key[], first: Entry | undefined, limit: string): Error {
  const owner = first?.registration?.owner?.label;
  const culprit = owner === undefined ? '' : ` in a callback of ${show(owner)}`;
  return codedError(
    RangeError,
    'ERR_HOOK_RECURSION',
    `Hooks exceed ${limit}${culprit}: ${names.map(show).join(' -> ')}`,
  );
}
