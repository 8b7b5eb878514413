// Removing by the rules of `Hooks`, which the emitter's filter methods share.
import { checkedKey, type Key } from '../../core/names.js';
import { findChain, namesOf } from '../../core/table.js';
import { resolverOf } from '../chains/resolver.js';
import { findAll, matches, toCallableOrId } from '../chains/search.js';
import type { CallableOrId, Query } from '../chains/search.js';
import { originalOf } from '../chains/stand-ins.js';
import type { Registry } from '../engine.js';
import type { Table } from '../table.js';
import { checkedPriority } from './options.js';
import { removeEntries } from './registration.js';

export function removeCallback(
  registry: Registry,
  name: unknown,
  callbackOrId: unknown,
  priority: unknown,
): boolean {
  const key = checkedKey(name);
  const target = toCallableOrId(callbackOrId, name);
  const query = atPriority(priority, name);
  if (removeMatches(registry, key, target, query)) return true;
  const related = registry.relatedNames?.(key) ?? [];
  return related.some((other) => removeMatches(registry, other, target, query));
}

/** Takes its caller's whole argument list, to tell a missing name from an `undefined` one. */
export function removeAllCallbacks(registry: Registry, which: unknown[]): boolean {
  const query = atPriority(which[1], which[0]);
  let removedAny = false;
  for (const name of selectNames(registry.table, which)) {
    if (removeMatches(registry, name, undefined, query)) removedAny = true;
  }
  return removedAny;
}

/** The name that starts `which`, or every name if there are no arguments. */
export function selectNames(table: Table, which: unknown[]): Key[] {
  return which.length > 0 ? [checkedKey(which[0])] : namesOf(table);
}

function removeMatches(
  registry: Registry,
  name: Key,
  target: CallableOrId | undefined,
  query: Query | undefined,
): boolean {
  const { table } = registry;
  if (!query || table.specialCount === 0 || !resolverOf(registry).targetsOf(name)) {
    return removeEntries(table, name, findAll(findChain(table, name), target, query));
  }
  // A callback that a constraint has moved is found at the priority that it was given, and at the one it has.
  const found = resolverOf(registry)
    .ownEntries(name)
    .filter((entry) => matches(entry, target, query) || matches(originalOf(entry), target, query));
  return removeEntries(table, name, found.map(originalOf));
}

function atPriority(priority: unknown, name: unknown): Query | undefined {
  return priority === undefined ? undefined : { priority: checkedPriority(priority, name) };
}
