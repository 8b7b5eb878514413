// Replacing the callbacks of one version of a plugin with those of the next, in one step or not at all.
import { Core, type Registry } from '../core/core.js';
import {
  registrationsOf,
  createRegistration,
  createEntry,
  ensureRegistration,
  type Registration,
  type Entry,
} from '../core/entry.js';
import { duplicateId } from '../core/errors.js';
import type { Key } from '../core/names.js';
import { byPriority } from '../features/long-chains/entry-list.js';
import { assertOrderable, trialOf } from '../features/ordering/check.js';
import { unregister, attach } from '../features/options/registration.js';
import { Table } from '../core/table.js';
import { findShareable } from '../hooks/adding.js';
import type { ScopeOwner } from '../hooks/scope.js';

/** A core that never runs, where a new version adds its callbacks by the rules of the real one. */
export function stageFor(core: Core): Core {
  const stage = Object.assign(new Core(new Table()), {
    defaultPriority: core.defaultPriority,
    declaredOnly: core.declaredOnly,
  });
  for (const kind of ['action', 'filter'] as const) {
    for (const { name, settings } of core[kind].hooks.values())
      if (settings) stage[kind].keep(name).settings = {};
  }
  return stage;
}

/** What one name's chain is to become. */
interface Plan {
  readonly registry: Registry;
  readonly name: Key;
  readonly entries: Entry[];
  /** For each new registration, its entry: a new one, or a twin that another owner has. */
  readonly homes: Map<Registration, Entry>;
  readonly leaving: Entry[];
}

/** Throws, having changed nothing, if the new callbacks do not fit. Returns the reactions that were held back. */
export function swap(core: Core, stage: Core, old: ScopeOwner, next: ScopeOwner): (() => void)[] {
  const registries = [core.action, core.filter];
  const plans = registries.flatMap((registry) => {
    const staged = stage[registry.kind].table;
    return staged.names().map((name) => planFor(registry, name, old, staged.list(name)));
  });
  return core.batch.batchChanges(() => {
    old.dispose();
    for (const registration of [...next.registrations]) unregister(registration);
    plans.forEach(carryOut);
  });
}

function planFor(registry: Registry, name: Key, old: ScopeOwner, staged: readonly Entry[]): Plan {
  const { table } = registry;
  const isLeaving = (entry: Entry): boolean =>
    entry.registration !== undefined && registrationsOf(entry).every(({ owner }) => owner === old);
  const homes = new Map<Registration, Entry>();
  const arriving: Entry[] = [];
  for (const entry of staged) {
    const { options } = entry.registration!;
    const shareable = findShareable(table, name, entry.callback, entry.priority, options);
    const home =
      shareable && !isLeaving(shareable) ? shareable : createEntry(entry.callback, entry.priority);
    const taken = options.id === undefined ? undefined : table.find(name)?.findLast(options.id);
    if (taken && taken !== home && !isLeaving(taken))
      throw duplicateId('id', 'unique', options.id, name);
    if (home !== shareable) arriving.push(home);
    for (const registration of registrationsOf(entry)) homes.set(registration, home);
  }
  // Each new entry takes the place of an old one of its priority, so that ties keep their order.
  const waiting = new Set(arriving);
  const replaced = table.list(name).flatMap((entry) => {
    if (!isLeaving(entry)) return [entry];
    for (const heir of waiting)
      if (heir.priority === entry.priority && waiting.delete(heir)) return [heir];
    return [];
  });
  const plan = {
    registry,
    name,
    homes,
    entries: [...replaced, ...waiting].sort(byPriority),
    leaving: table.list(name).filter(isLeaving),
  };
  assertOrder(plan, old);
  return plan;
}

function assertOrder({ name, entries, homes }: Plan, old: ScopeOwner): void {
  const registrations = new Map(
    entries.map((entry) => [entry, registrationsOf(entry).filter(({ owner }) => owner !== old)]),
  );
  for (const [registration, entry] of homes) registrations.get(entry)!.push(registration);
  const trials = [...registrations].map(([entry, held]) =>
    held.length > 0 ? trialOf(entry, held) : entry,
  );
  assertOrderable(name, trials, trials);
}

function carryOut({ registry: { table }, name, entries, homes, leaving }: Plan): void {
  const present = new Set(table.list(name));
  for (const [registration, entry] of homes) {
    if (present.has(entry)) ensureRegistration(entry, table, name);
    // The same object, because the plugin's removers hold it.
    attach(
      Object.assign(
        registration,
        createRegistration(entry, table, name, registration.options, registration.owner),
      ),
    );
    if (!present.has(entry)) table.add(name, entry, false);
    present.add(entry);
  }
  table.reorder(name, entries);
  const heirs = new Map([...homes.values()].map((entry) => [entry.priority, entry]));
  for (const entry of leaving) entry.registration!.successor = heirs.get(entry.priority);
}
