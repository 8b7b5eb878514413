// Adding observers to a table, and telling them of the changes that the core does not make itself.
import type { Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import type { TableObserver } from '../core/registry.js';
import { findChain } from '../core/table.js';
import type { Registry } from './engine.js';
import type { Table } from './table.js';

export interface Observer extends TableObserver {
  /** A cache must hear first, so that the others see it up to date. One that runs callbacks hears last. */
  readonly order?: typeof FIRST | typeof LAST;
  /** The name has the same entries, but not with the same options or in the same order. */
  changed?(name: Key, entry?: Entry): void;
}

export const FIRST = -1;
export const LAST = 1;

/** Returns a function that stops the observing. The array is replaced, as a loop may be reading it. */
export function observe(registry: Registry, observer: Observer): () => void {
  const observers: Observer[] = [...registry.observers, observer];
  registry.observers = observers.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  return () => {
    registry.observers = registry.observers.filter((other) => other !== observer);
  };
}

/** Gives a name a new array of the entries that it has, perhaps in another order. */
export function replaceEntries(table: Table, name: Key, entries: readonly Entry[]): void {
  const chain = findChain(table, name);
  if (chain) chain.entries = entries;
  notifyChanged(table, name);
}

export function notifyChanged({ registry }: Table, name: Key, entry?: Entry): void {
  const observers: readonly Observer[] = registry?.observers ?? [];
  for (const observer of observers) observer.changed?.(name, entry);
}
