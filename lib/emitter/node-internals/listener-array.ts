// One name of `_events`: its function or its array, and what a write to that does.
import { createEntry, isRemoved, type Callable, type Entry } from '../../core/entry.js';
import type { Key } from '../../core/names.js';
import { addEntry, entriesOf, findChain } from '../../core/table.js';
import { ensureRegistration, removeEntries } from '../../engine/callbacks/registration.js';
import { byPriority } from '../../engine/chains/long-chains/entry-list.js';
import { replaceEntries } from '../../engine/observers.js';
import { isOrdinaryName } from '../../engine/special-names.js';
import type { Table } from '../../engine/table.js';
import { hasWarned, setWarned } from '../leaks.js';
import { rawListenersOf, wrapOnceListeners } from '../once.js';
import { defaultPriorityOf, type EventMap } from '../state.js';

/** The array methods that move several elements, and so must be written back as one change. */
const MOVERS: Key[] = ['copyWithin', 'reverse', 'shift', 'sort', 'splice', 'unshift'];

export function read(table: Table, name: Key): EventMap[Key] {
  const listeners = rawListenersOf(table, name);
  if (listeners.length < 2) return listeners[0];
  const chain = findChain(table, name)!;
  const original = [...chain.entries];
  if (hasWarned(chain)) Object.assign(listeners, { warned: true });
  function writeBack<Result>(key: Key, result: Result): Result {
    if (key === 'warned') setWarned(chain, key in listeners);
    else if (typeof key === 'string') assign(table, name, listeners, original);
    return result;
  }
  const view: Callable[] = new Proxy(listeners, {
    get(_, key) {
      const value: unknown = Reflect.get(listeners, key);
      if (!MOVERS.includes(key)) return value;
      return (...args: unknown[]) => {
        const result = writeBack(key, Reflect.apply(value as Callable, listeners, args));
        return result === listeners ? view : result;
      };
    },
    set: (_, key, value) => writeBack(key, Reflect.set(listeners, key, value)),
    deleteProperty: (_, key) => writeBack(key, Reflect.deleteProperty(listeners, key)),
  });
  return view;
}

/**
 * Makes these the listeners of a name. Each that stays keeps its entry, with its priority and options.
 * Moving elements by hand doubles one for a moment, so the `original` entries are preferred.
 */
export function assign(
  table: Table,
  name: Key,
  listeners: unknown,
  original: readonly Entry[] = [],
): void {
  const wanted = [listeners].flat().filter((each): each is Callable => typeof each === 'function');
  wrapOnceListeners(table, name);
  const unused = new Set([
    ...original.filter((entry) => !isRemoved(entry)),
    ...entriesOf(table, name),
  ]);
  const kept = matchEntries(wanted, [...unused]);
  const entries = kept.map(
    (entry, index) => entry ?? createEntry(wanted[index], defaultPriorityOf(table)),
  );
  // Adding comes first, so that the chain and its leak warning last.
  for (const entry of entries) {
    if (unused.delete(entry)) continue;
    if (!isOrdinaryName(name)) ensureRegistration(entry, table, name);
    addEntry(table, name, entry, false);
  }
  for (const entry of unused) removeEntries(table, name, [entry]);
  // What hears of those changes may have made more.
  const present = new Set([
    ...entries.filter((entry) => !isRemoved(entry)),
    ...entriesOf(table, name),
  ]);
  replaceEntries(table, name, [...present].sort(byPriority));
}

/** For each function, an entry of it that no other has: the next one along, or else any. */
function matchEntries(callbacks: Callable[], entries: Entry[]): (Entry | undefined)[] {
  const positions = new Map<Callable, number[]>();
  entries.forEach(({ callback }, position) => {
    if (!positions.has(callback)) positions.set(callback, []);
    positions.get(callback)!.push(position);
  });
  let last = -1;
  return callbacks.map((callback) => {
    const candidates = positions.get(callback) ?? [];
    if (candidates.length === 0) return undefined;
    const next = candidates.findIndex((position) => position > last);
    [last] = candidates.splice(next === -1 ? 0 : next, 1);
    return entries[last];
  });
}
