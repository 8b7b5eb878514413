// Finds where a cycle began, so that the callback that is blamed is one that takes part in it.
import { codedError, show } from '../../../core/errors.js';
import type { Run } from '../../../core/run.js';
import { entriesOf } from '../../../core/table.js';
import { registrationOf } from '../../callbacks/registration.js';
import type { Step } from '../current.js';
import { markCycle } from './cycles.js';

/** The open runs that led to this one, outermost first, each with its callback that did. */
export function pathTo(run: Run): Step[] {
  const path: Step[] = [];
  for (let child = run; child.parent; child = child.parent) {
    if (child.parent.isOpen) path.push({ run: child.parent, entry: child.parentEntry });
  }
  return path.reverse();
}

export function isSameHook(a: Run, b: Run): boolean {
  return a.name === b.name && a.registry === b.registry;
}

/** Marks the cycle in a path that was about to go on with `next`, and returns its error. */
export function blameCycle(path: Step[], next: Run, limit: string): Error {
  let start =
    startOfCycle(path.map(({ run }) => run.name)) ??
    startOfCycle(path.map(({ entry }) => entry?.callback)) ??
    0;
  while (onlyLedThere(path[start], path.slice(start + 1))) start++;
  const { run: root, entry } = path[start];
  const names = [...path.slice(start).map(({ run }) => run.name), next.name];
  const counts = countsOf(names);

  const owner = entry && registrationOf(entry)?.owner?.label;
  const culprit = owner === undefined ? '' : ` in a callback of ${show(owner)}`;
  const message = `Hooks exceed ${limit}${culprit}: ${[...counts.keys()].map(show).join(' -> ')}`;
  const error = codedError(RangeError, 'ERR_HOOK_RECURSION', message);
  // If no name recurs, the cycle makes its names up as it goes, and any run may be part of it.
  const isRenaming = counts.size === names.length;
  const includes = ({ name }: Run): boolean => isRenaming || (counts.get(name) ?? 0) > 1;
  markCycle(entry, { error, root, includes, isReported: false });
  return error;
}

/**
 * The cycle is what recurs most, with whatever recurs around it. The steps before that only led to it,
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

/** Whether a callback is innocent because the deeper runs of its hook got past it without nesting. */
function onlyLedThere({ run, entry }: Step, inside: Step[]): boolean {
  // A parallel run gets past a callback without waiting for it.
  if (run.isParallel) return false;
  const deeper = inside.slice(inside.length >> 1).filter((step) => isSameHook(step.run, run));
  if (deeper.length === 0 || deeper.some((step) => step.entry === entry)) return false;
  const entries = entriesOf(run.registry.table, run.name);
  const place = entries.indexOf(entry!);
  return place >= 0 && place < entries.indexOf(deeper[deeper.length - 1].entry!);
}

function countsOf<Item>(items: Item[]): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
