import type { Chain } from './chain.js';
import type { Entry } from './entry.js';
import type { Key, Kind } from './names.js';
import type { RunStack } from './run-stack.js';
import type { Run } from './run.js';
import type { Table } from './table.js';

/**
 * A registry goes with one table, of actions or of filters, and holds what is not callbacks. They
 * are apart because users compare and clone emitters, and only the table should take part in that.
 */
export interface Registry {
  readonly kind: Kind;
  readonly table: Table;
  /** Shared by the actions and the filters, whose runs nest in one another. */
  readonly stack: RunStack;
  /** How many entries have ever been added. A run in progress notices new ones by this. */
  additions: number;
  observers: readonly TableObserver[];
  resolver?: Resolver | undefined;
  /** The seam for an async run that does not await every result. */
  skipsAwait?: ((run: Run, result: unknown) => boolean) | undefined;
}

/** The seam for hearing of each change to a table, after it is made. */
export interface TableObserver {
  added?(name: Key, entry: Entry): void;
  removed?(name: Key, entry: Entry): void;
}

/** The seam for a name that runs other entries than its own, or runs them in another order. */
export interface Resolver {
  resolve(name: Key): Chain | undefined;
  /** What a run has left to call, now that entries were added. `undefined` means the usual rule. */
  remaining(run: Run): readonly Entry[] | undefined;
}

export function notifyAdded(registry: Registry, name: Key, entry: Entry): void {
  registry.additions++;
  for (const observer of registry.observers) observer.added?.(name, entry);
}

export function notifyRemoved(registry: Registry, name: Key, entry: Entry): void {
  for (const observer of registry.observers) observer.removed?.(name, entry);
}
