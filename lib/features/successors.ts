// What a run calls in place of a callback that a reload has replaced. A run does not see additions at
// the priority that it has reached, so without this it would call neither version.
import type { Entry } from '../core/entry.js';
import type { Run } from '../core/run.js';
import { processWide } from '../core/process-wide.js';
import { movedTo, originalOf } from '../engine/chains/stand-ins.js';
import type { Registry } from '../engine/engine.js';
import { INSTALL } from '../engine/installs.js';

/**
 * The entries that a plugin has now under one name and priority. All its versions share this object.
 * If each led to the next instead, one old entry would keep every later version in memory.
 */
interface Latest {
  entries: readonly Entry[];
}

const { latestOf, successors } = processWide(`successors ${INSTALL.layout}`, {
  latestOf: new WeakMap<Entry, Latest>(),
  successors: new WeakMap<Entry, () => Entry[]>(),
});

/** Pairs the old and the new entries of one name, in order within each priority. */
export function setSuccessors(registry: Registry, old: Entry[], next: Entry[]): void {
  registry.updateNext = updateNext;
  for (const priority of new Set(old.map((entry) => entry.priority))) {
    const isPeer = (entry: Entry): boolean => entry.priority === priority;
    pairUp(old.filter(isPeer), next.filter(isPeer));
  }
}

/** The entries that have taken the place of this one, through any number of reloads. */
export function successorsOf(entry: Entry): Entry[] {
  return successors.get(originalOf(entry))?.() ?? [];
}

function pairUp(old: Entry[], next: Entry[]): void {
  const latest = old.map((entry) => latestOf.get(entry)).find(Boolean) ?? { entries: [] };
  latest.entries = next;
  for (const entry of next) latestOf.set(entry, latest);
  for (const [index, entry] of old.entries()) {
    // The last also stands for any that the new version has more.
    const end = index < old.length - 1 ? index + 1 : undefined;
    successors.set(entry, () => latest.entries.slice(index, end));
  }
}

function updateNext(run: Run): void {
  const { entries, index } = run;
  const old = entries[index];
  // A constraint may have given the old entry its place in this run.
  const next = successorsOf(old).map((entry) => movedTo(old.priority, entry));
  if (next.length > 0) run.entries = entries.slice(0, index).concat(next, entries.slice(index + 1));
}
