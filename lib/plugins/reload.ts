// Replacing the callbacks of one version of a plugin with those of the next, in one step or not at all.
import { createEntry, type Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { entriesOf, namesOf } from '../core/table.js';
import { addToTable } from '../engine/callbacks/adding.js';
import {
  attach,
  createRegistration,
  registrationOf,
  registrationsOf,
  unregister,
  type Registration,
} from '../engine/callbacks/registration.js';
import { assertAllowed } from '../engine/callbacks/rules.js';
import { findShareable, share } from '../engine/callbacks/shared-callbacks.js';
import { byPriority } from '../engine/chains/long-chains/entry-list.js';
import { Engine, type Registry } from '../engine/engine.js';
import { replaceEntries } from '../engine/observers.js';
import { updateNext } from '../features/successors.js';
import type { ScopeOwner } from '../hooks/scope.js';
import type { HooksState } from '../hooks/state.js';

/** An engine that never runs, where a new version adds its callbacks by the rules of the real one. */
export function stageFor({ action, filter, defaultPriority, hooks }: Engine): Engine {
  const stage = Object.assign(new Engine(), { defaultPriority, hooks });
  stage.action.checkName = action.checkName;
  stage.filter.checkName = filter.checkName;
  return stage;
}

/** What one name's chain is to become. */
interface Plan {
  readonly registry: Registry;
  readonly name: Key;
  readonly entries: Entry[];
  /** For each new registration, its entry: a new one, or one that it shares with another owner. */
  readonly arriving: Map<Registration, Entry>;
}

/** Throws, having changed nothing, if the new callbacks do not fit. Returns the reactions that were held back. */
export function swap(
  state: HooksState,
  stage: Engine,
  old: ScopeOwner,
  next: ScopeOwner,
): (() => void)[] {
  const plans = [state.action, state.filter].flatMap((registry) => {
    const staged = stage[registry.kind].table;
    return namesOf(staged).map((name) => planFor(registry, name, old, entriesOf(staged, name)));
  });
  // This is how a run in progress finds the new callbacks.
  next.history = old.history ??= { latest: old };
  next.history.latest = next;
  state.action.updateNext = state.filter.updateNext = updateNext;
  return state.batch.batchChanges(() => {
    old.dispose(/* drains */ true);
    for (const registration of [...next.registrations]) unregister(registration);
    plans.forEach(carryOut);
  });
}

function planFor(registry: Registry, name: Key, old: ScopeOwner, staged: readonly Entry[]): Plan {
  const { table } = registry;
  const present = entriesOf(table, name);
  const arriving = new Map<Registration, Entry>();
  const fresh = new Set<Entry>();
  for (const entry of staged) {
    const { callback, priority } = entry;
    const { given } = registrationOf(entry)!;
    const shareable = findShareable(table, name, callback, priority, given);
    const shares = shareable !== undefined && !isOwnedOnlyBy(shareable, old);
    const target = shares ? shareable : createEntry(callback, priority);
    if (!shares) fresh.add(target);
    for (const registration of registrationsOf(entry)) arriving.set(registration, target);
  }
  // Each new entry takes the place of an old one of its priority, so that ties keep their order.
  const replaced = present.flatMap((entry) => {
    if (!isOwnedOnlyBy(entry, old)) return [entry];
    for (const each of fresh)
      if (each.priority === entry.priority && fresh.delete(each)) return [each];
    return [];
  });
  const entries = [...replaced, ...fresh].sort(byPriority);
  const proposed = [...arriving].map(([{ given, owner }, entry]) =>
    createRegistration(entry, table, name, given, owner),
  );
  assertAllowed({ table, name, arriving: proposed, leaving: old, entries: () => entries });
  return { registry, name, entries, arriving };
}

function isOwnedOnlyBy(entry: Entry, owner: ScopeOwner): boolean {
  const registrations = registrationsOf(entry);
  return registrations.length > 0 && registrations.every((each) => each.owner === owner);
}

function carryOut({ registry, name, entries, arriving }: Plan): void {
  const { table } = registry;
  const present = new Set(entriesOf(table, name));
  for (const [registration, entry] of arriving) {
    const { given, owner } = registration;
    const { callback } = registration.entry;
    // The same object moves over, because the plugin's removers hold it.
    Object.assign(registration, createRegistration(entry, table, name, given, owner));
    if (present.has(entry)) share(registration, callback);
    else {
      entry.options = attach(registration);
      addToTable(table, name, entry, false);
    }
    present.add(entry);
  }
  replaceEntries(table, name, entries);
}
