// Removing by the rules of `Hooks`, which the emitter's filter methods share.
import type { Registry } from '../core/core.js';
import { fits, originalOf, type Query } from '../core/entry.js';
import { checkedKey, type Key } from '../core/names.js';
import { toCallableOrId, type CallableOrId } from '../features/long-chains/search.js';
import { checkedPriority } from '../features/options/options.js';
import { removeAll, removeEntry } from '../features/options/registration.js';
import type { Table } from '../core/table.js';

export function removeCallback(
  registry: Registry,
  name: unknown,
  callbackOrId: unknown,
  priority: unknown,
): boolean {
  const key = checkedKey(name);
  const handle = toCallableOrId(callbackOrId, name);
  const query = atPriority(priority, name);
  return (
    removeMatches(registry, key, handle, query) ||
    (registry.relatedNames?.(key) ?? []).some((other) =>
      removeMatches(registry, other, handle, query),
    )
  );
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

/** A callback that a constraint has moved is found at the priority that it was given, and at the one it has. */
function removeMatches(
  registry: Registry,
  name: Key,
  handle: CallableOrId | undefined,
  query: Query | undefined,
): boolean {
  const { table } = registry;
  if (query === undefined || !table.merges) return removeAll(table, name, handle, query);
  const matches = registry
    .merger()
    .ownEntries(name)
    .filter((entry) => fits(entry, handle, query) || fits(originalOf(entry), handle, query));
  for (const entry of matches) removeEntry(table, name, originalOf(entry));
  return matches.length > 0;
}

function atPriority(priority: unknown, name: unknown): Query | undefined {
  return priority === undefined ? undefined : { priority: checkedPriority(priority, name) };
}

/** The name that starts `which`, or every name if there are no arguments. */
export function selectNames(table: Table, which: unknown[]): Key[] {
  return which.length > 0 ? [checkedKey(which[0])] : table.names();
}
