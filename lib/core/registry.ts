import type { Chain } from './chain.js';
import type { Entry } from './entry.js';
import type { Key, Kind } from './names.js';
import type { RunStack } from './run-stack.js';
import type { Run } from './run.js';
import type { Table } from './table.js';

/**
 * A registry is a table together with what tracked runs and features need to work on it. Users compare
 * and clone emitters, and only the callbacks should take part in that. So the rest is kept here, and
 * the table's `registry` field is not enumerable.
 */
export interface Registry {
  readonly kind: Kind;
  readonly table: Table;
  /** The same for the actions and the filters, whose runs nest in one another. */
  readonly stack: RunStack;
  /** Goes up with each add, and with anything else that should make a run in progress look again. */
  revision: number;
  observers: readonly TableObserver[];
  resolver?: Resolver | undefined;
  /** Lets a run exchange its next entry for one that has replaced it. A plugin's reload uses it. */
  updateNext?: ((run: Run) => void) | undefined;
  /** Gives an async run a test for the results that it need not await. `eager` uses it. */
  skipsAwaitIn?: ((run: Run) => ((result: unknown) => boolean) | undefined) | undefined;
}

/** A seam: it is told of each change to a table, after the change. `watch` uses it. */
export interface TableObserver {
  added?(name: Key, entry: Entry): void;
  removed?(name: Key, entry: Entry): void;
}

/** A seam: chooses the entries that a name runs. Patterns add entries, and `before` reorders them. */
export interface Resolver {
  /** Whoever starts a run asks this in place of `findChain`. */
  resolve(name: Key): Chain | undefined;
  /** What a run has left to call, now that entries were added. `undefined` leaves it to the core. */
  remaining(run: Run): readonly Entry[] | undefined;
}

export function notifyAdded(registry: Registry, name: Key, entry: Entry): void {
  registry.revision++;
  for (const observer of registry.observers) observer.added?.(name, entry);
}

export function notifyRemoved(registry: Registry, name: Key, entry: Entry): void {
  for (const observer of registry.observers) observer.removed?.(name, entry);
}
