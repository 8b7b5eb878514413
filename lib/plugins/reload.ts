// Replacing the callbacks of one version of a plugin with those of the next, in one step or not at all.
import { createEntry, type Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { entriesOf, findChain, namesOf } from '../core/table.js';
import { addToTable } from '../engine/callbacks/adding.js';
import { duplicateId } from '../engine/callbacks/ids.js';
import {
  attach,
  createRegistration,
  registrationOf,
  registrationsOf,
  unregister,
  type Registration,
} from '../engine/callbacks/registration.js';
import { findShareable, share, Shared } from '../engine/callbacks/shared-callbacks.js';
import { byPriority } from '../engine/chains/long-chains/entry-list.js';
import { assertOrderable } from '../engine/chains/ordering/check.js';
import { findLast } from '../engine/chains/search.js';
import { Engine, type Registry } from '../engine/engine.js';
import { replaceEntries } from '../engine/observers.js';
import { setSuccessors } from '../features/successors.js';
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
  readonly leaving: Entry[];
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
  return state.batch.batchChanges(() => {
    old.dispose(/* drains */ true);
    for (const registration of [...next.registrations]) unregister(registration);
    plans.forEach(carryOut);
  });
}

function planFor(registry: Registry, name: Key, old: ScopeOwner, staged: readonly Entry[]): Plan {
  const { table } = registry;
  const present = entriesOf(table, name);
  const leaving = present.filter((entry) => isOwnedOnlyBy(entry, old));
  const arriving = new Map<Registration, Entry>();
  const fresh = new Set<Entry>();
  for (const entry of staged) {
    const { callback, priority } = entry;
    const { given } = registrationOf(entry)!;
    const shareable = findShareable(table, name, callback, priority, given);
    const shares = shareable !== undefined && !isOwnedOnlyBy(shareable, old);
    const target = shares ? shareable : createEntry(callback, priority);
    const taken = given.id === undefined ? undefined : findLast(findChain(table, name), given.id);
    if (taken && taken !== target && !isOwnedOnlyBy(taken, old)) {
      throw duplicateId('id', 'unique', given.id, name);
    }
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
  const plan = { registry, name, entries, arriving, leaving };
  assertOrder(plan, old);
  return plan;
}

function isOwnedOnlyBy(entry: Entry, owner: ScopeOwner): boolean {
  const registrations = registrationsOf(entry);
  return registrations.length > 0 && registrations.every((each) => each.owner === owner);
}

/** Tries the constraints on copies of the entries, which have the registrations that they will have. */
function assertOrder({ name, entries, arriving }: Plan, old: ScopeOwner): void {
  const future = new Map(
    entries.map((entry) => [entry, registrationsOf(entry).filter(({ owner }) => owner !== old)]),
  );
  for (const [registration, entry] of arriving) future.get(entry)!.push(registration);
  const trials = [...future].map(([entry, registrations]) =>
    registrations.length > 0 ? { ...entry, options: new Shared(registrations) } : entry,
  );
  assertOrderable(name, trials, trials);
}

function carryOut({ registry, name, entries, arriving, leaving }: Plan): void {
  const { table } = registry;
  const present = new Set(entriesOf(table, name));
  const fresh = entries.filter((entry) => !present.has(entry));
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
  setSuccessors(registry, leaving, fresh);
}
