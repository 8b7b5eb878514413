// What a run calls in place of a callback that a reload has replaced. A run does not see additions at
// the priority that it has reached, so without this it would call neither version.
import { createEntry, isRemoved, markRemoved, type Entry } from '../core/entry.js';
import type { Run } from '../core/run.js';
import { descriptorOf, labelOf } from '../engine/callbacks/descriptors.js';
import {
  registrationOf,
  registrationsOf,
  type Registration,
} from '../engine/callbacks/registration.js';
import { inRunOrder } from '../engine/chains/ordering/arrange.js';
import { originalOf } from '../engine/chains/stand-ins.js';

/** A plugin's callbacks of one name and priority, as a run has them and as they are now. */
interface Versions {
  readonly old: Entry[];
  readonly next: Entry[];
}

/** If a reload has replaced the run's next entry, exchanges all of that plugin's at this priority. */
export function updateNext(run: Run): void {
  const { entries, index } = run;
  const versions = versionsAround(entries[index], entries);
  if (!versions) return;
  const predecessors = predecessorsIn(versions);
  const successors = new Map(versions.old.map((entry) => [entry, [] as Entry[]]));
  // One that is new in this version runs with the one before it.
  let [predecessor] = versions.old;
  for (const entry of versions.next)
    successors.get((predecessor = predecessors.get(entry) ?? predecessor))!.push(entry);
  run.entries = entries.flatMap((entry, place) => {
    const next = place < index ? undefined : successors.get(entry);
    return next?.length === 0 ? blankFor(entry) : (next ?? entry);
  });
}

/** The entry that has taken the place of one of these, through any number of reloads. */
export function successorOf(entry: Entry, entries: readonly Entry[]): Entry | undefined {
  const versions = versionsAround(entry, entries.includes(entry) ? entries : [entry]);
  const predecessors = versions && predecessorsIn(versions);
  return versions?.next.find((each) => predecessors!.get(each) === entry);
}

function versionsAround(entry: Entry, entries: readonly Entry[]): Versions | undefined {
  const { table, name, owner } = (isRemoved(entry) && registrationOf(entry)) || {};
  const history = owner?.history;
  if (!history || history.latest === owner) return undefined;
  const isOfPlugin = (each: Registration): boolean =>
    each.owner?.history === history && each.name === name;
  const isPeer = (each: Entry): boolean =>
    each.priority === entry.priority && registrationsOf(each).some(isOfPlugin);
  // The new version may share an entry that the run has already.
  const known = new Set(entries.map(originalOf));
  return {
    old: entries.filter((each) => isRemoved(each) && isPeer(each)),
    next: inRunOrder(table!, name!).filter((each) => isPeer(each) && !known.has(originalOf(each))),
  };
}

/** For each new entry, the old one that it continues: one with the same id or name, or else the next that is left. */
function predecessorsIn({ old, next }: Versions): Map<Entry, Entry> {
  const labels = new Map(
    [...old, ...next].map((entry) => [entry, labelOf(descriptorOf('action', '', entry))]),
  );
  const predecessors = new Map<Entry, Entry>();
  const left = new Set(old);
  for (const needsLabel of [true, false]) {
    for (const entry of next.filter((each) => !predecessors.has(each))) {
      const match = [...left].find((each) => !needsLabel || labels.get(each) === labels.get(entry));
      if (match && left.delete(match)) predecessors.set(entry, match);
    }
  }
  return predecessors;
}

/** It is never called, but keeps the run at its priority, and belongs to no plugin. */
function blankFor({ callback, priority }: Entry): Entry {
  const blank = createEntry(callback, priority);
  markRemoved(blank);
  return blank;
}
