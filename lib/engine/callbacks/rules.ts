// What can stand in the way of an add: an id that is taken, or an order that cannot hold. `on`,
// `addAction` and a plugin's reload all ask here, before they change anything.
import { insert } from '../../core/chain.js';
import type { Entry } from '../../core/entry.js';
import { codedError, mustBe, show } from '../../core/errors.js';
import type { Key } from '../../core/names.js';
import { entriesOf, findChain } from '../../core/table.js';
import { assertOrderable } from '../chains/ordering/check.js';
import { hasConstraints } from '../chains/ordering/graph.js';
import { resolverOf } from '../chains/resolver.js';
import { findLast } from '../chains/search.js';
import { registryOf } from '../engine.js';
import type { Table } from '../table.js';
import { isConstrained } from './options.js';
import { registrationsOf, type Owner, type Registration } from './registration.js';
import { Shared } from './shared-callbacks.js';

/** A change to one chain that has yet to be made. */
export interface Proposal {
  readonly table: Table;
  readonly name: Key;
  /** The `entry` of each is a new one, or the one that it would share. */
  readonly arriving: readonly Registration[];
  /** The owner whose registrations go at the same time, in a reload. */
  readonly leaving?: Owner;
  /** The entries that the chain would have. */
  entries(): readonly Entry[];
}

export function duplicateId(...details: Parameters<typeof mustBe>): Error {
  return codedError(Error, 'ERR_HOOK_DUPLICATE_ID', mustBe(...details));
}

export function assertAllowed(proposal: Proposal): void {
  for (const registration of proposal.arriving) assertIdIsFree(registration, proposal.leaving);
  if (proposal.leaving || proposal.arriving.some(mayBreakOrder)) assertOrderHolds(proposal);
}

/** `assertAllowed` for a single add. */
export function assertAddable(registration: Registration, prepend: boolean): void {
  const { table, name, entry } = registration;
  function entries(): readonly Entry[] {
    const chain = { name, entries: [...entriesOf(table, name)], next: undefined };
    if (!chain.entries.includes(entry)) insert(chain, entry, prepend, false);
    return chain.entries;
  }
  assertAllowed({ table, name, arriving: [registration], entries });
}

function assertIdIsFree(
  { table, name, entry, given: { id } }: Registration,
  leaving?: Owner,
): void {
  const taken = id === undefined ? undefined : findLast(findChain(table, name), id);
  const [holder] = taken && taken !== entry ? staying(taken, leaving) : [];
  if (holder === undefined) return;
  const owner = holder.owner?.label;
  throw duplicateId(
    'id',
    owner === undefined ? 'unique' : `unique, and ${show(owner)} has it`,
    id,
    name,
  );
}

/**
 * Whether an add needs the costly check of its chain's order. One that states no constraint can be in
 * the way only if a constraint names it, and there is both a `before` and an `after`.
 */
function mayBreakOrder({ table, name, entry, given, owner }: Registration): boolean {
  // It will not be added.
  if (given.signal?.aborted) return false;
  // A new owner of an entry that has constraints may close a circle of them.
  if (isConstrained(given) || hasConstraints(entry)) return true;
  const targets = table.specialCount > 0 && resolverOf(registryOf(table)).targetsOf(name);
  if (!targets || targets.before.size === 0 || targets.after.size === 0) return false;
  return [given.id, owner?.label].some(
    (label) => targets.before.has(label) || targets.after.has(label),
  );
}

/** Checks the order on copies of the changed entries, each with its registrations after the change. */
function assertOrderHolds(proposal: Proposal): void {
  const { name, arriving, leaving } = proposal;
  const entries = proposal.entries();
  const changing = leaving ? entries : arriving.map(({ entry }) => entry);
  const future = new Map(changing.map((entry) => [entry, staying(entry, leaving)]));
  for (const registration of arriving) future.get(registration.entry)!.push(registration);
  const copies = new Map<Entry, Entry>();
  for (const [entry, registrations] of future)
    if (registrations.length > 0)
      copies.set(entry, { ...entry, options: new Shared(registrations) });
  assertOrderable(
    name,
    entries.map((entry) => copies.get(entry) ?? entry),
    [...copies.values()],
  );
}

function staying(entry: Entry, leaving: Owner | undefined): Registration[] {
  return registrationsOf(entry).filter(({ owner }) => !leaving || owner !== leaving);
}
