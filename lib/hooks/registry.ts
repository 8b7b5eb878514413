// Adding and removing by the rules of `Hooks`, which the emitter's filter methods share.
import { toCallable, toHandle } from '../core/callback.js';
import type { Core } from '../core/core.js';
import type { Details, Entry } from '../core/entry.js';
import { checkedKey, type Key, type Kind } from '../core/names.js';
import { readOptions } from '../core/options.js';
import { assertUnusedId, register } from '../core/register.js';
import { findLast, removeAll, type Table } from '../core/table.js';

/** Adds a callback to one name or several, all or nothing. Returns its entry under each. */
export function addCallback(
  core: Core,
  kind: Kind,
  origin: Pick<Details, 'runner' | 'owner' | 'scope'>,
  ...[names, given, how, acceptedArgs]: unknown[]
): [Key, Entry][] {
  const keys = [names].flat().map(checkedKey);
  const callback = toCallable(given, names);
  const options = readOptions(names, how, acceptedArgs);
  const priority = (options.priority ??= core.defaultPriority);
  const { context, id } = options;
  const table = core[kind];

  // An entry with the same callback, priority, context and id stands in for the new one.
  const test = (entry: Entry): boolean =>
    entry.details?.context === context && entry.details?.id === id;
  const twinUnder = (key: Key): Entry | undefined =>
    findLast(table, key, { handle: callback, priority, context, test }) ??
    assertUnusedId(table, key, id);

  keys.forEach(twinUnder);
  if (options.signal?.aborted) return [];
  return keys.map((key) => [
    key,
    twinUnder(key) ?? register(table, key, { callback, ...origin, ...options }, kind === 'filter'),
  ]);
}

export function removeCallback(
  table: Table,
  name: unknown,
  callbackOrId: unknown,
  priority: unknown,
): boolean {
  return removeAll(table, checkedKey(name), {
    handle: toHandle(callbackOrId, name),
    ...readOptions(name, { priority }),
  });
}

/** Takes its caller's whole argument list, to tell a missing name from an `undefined` one. */
export function removeAllCallbacks(table: Table, which: unknown[]): boolean {
  const query = readOptions(which[0], { priority: which[1] });
  return selectNames(table, which)
    .map((name) => removeAll(table, name, query))
    .includes(true);
}

/** The name that starts `which`, or every name if there are no arguments. */
export function selectNames(table: Table, which: unknown[]): Key[] {
  return which.length ? [checkedKey(which[0])] : table.names();
}
