// Replacing the callbacks of one version of a plugin with those of the next, in one step or not at all.
import { Core, type Registry } from '../core/core.js';
import {
  byPriority,
  claimsOf,
  createClaim,
  createEntry,
  ensureClaim,
  type Claim,
  type Entry,
} from '../core/entry.js';
import { duplicateId } from '../core/errors.js';
import type { Key } from '../core/names.js';
import { assertOrderable, trialOf } from '../features/ordering/check.js';
import { release, stake } from '../features/options/registration.js';
import { Table } from '../core/table.js';
import { twinOf } from '../hooks/adding.js';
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
  /** For each new claim, its entry: a new one, or a twin that another owner has. */
  readonly homes: Map<Claim, Entry>;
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
    for (const claim of [...next.claims]) release(claim);
    plans.forEach(carryOut);
  });
}

function planFor(registry: Registry, name: Key, old: ScopeOwner, staged: readonly Entry[]): Plan {
  const { table } = registry;
  const isLeaving = (entry: Entry): boolean =>
    entry.claim !== undefined && claimsOf(entry).every(({ owner }) => owner === old);
  const homes = new Map<Claim, Entry>();
  const arriving: Entry[] = [];
  for (const entry of staged) {
    const { options } = entry.claim!;
    const twin = twinOf(table, name, entry.callback, entry.priority, options);
    const home = twin && !isLeaving(twin) ? twin : createEntry(entry.callback, entry.priority);
    const taken = options.id === undefined ? undefined : table.find(name)?.findLast(options.id);
    if (taken && taken !== home && !isLeaving(taken))
      throw duplicateId('id', 'unique', options.id, name);
    if (home !== twin) arriving.push(home);
    for (const claim of claimsOf(entry)) homes.set(claim, home);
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
  const claims = new Map(
    entries.map((entry) => [entry, claimsOf(entry).filter(({ owner }) => owner !== old)]),
  );
  for (const [claim, entry] of homes) claims.get(entry)!.push(claim);
  const trials = [...claims].map(([entry, held]) =>
    held.length > 0 ? trialOf(entry, held) : entry,
  );
  assertOrderable(name, trials, trials);
}

function carryOut({ registry: { table }, name, entries, homes, leaving }: Plan): void {
  const present = new Set(table.list(name));
  for (const [claim, entry] of homes) {
    if (present.has(entry)) ensureClaim(entry, table, name);
    // The same object, because the plugin's removers hold it.
    stake(Object.assign(claim, createClaim(entry, table, name, claim.options, claim.owner)));
    if (!present.has(entry)) table.add(name, entry, false);
    present.add(entry);
  }
  table.reorder(name, entries);
  const heirs = new Map([...homes.values()].map((entry) => [entry.priority, entry]));
  for (const entry of leaving) entry.claim!.successor = heirs.get(entry.priority);
}
