import type { Core } from '../core/core.js';
import type { Entry } from '../core/entry.js';
import type { Kind } from '../core/names.js';
import type { Runner } from '../core/stop.js';
import { removeEntry } from '../core/table.js';
import { DISPOSE, removerOf, type Remover } from './disposable.js';
import type { Hooks } from './hooks.js';
import { addCallback } from './registry.js';
import type { Untyped } from './types.js';

/** Adds callbacks on behalf of one owner, so that they can be removed together. */
export interface Scope<Actions = Untyped, Filters = Untyped> extends Pick<
  Hooks<Actions, Filters>,
  'addAction' | 'addFilter'
> {
  /** Removes all that this scope added. From then on it adds nothing, like an aborted signal. */
  dispose(): void;
  /** Disposes the scope at the end of a `using` block. */
  [Symbol.dispose](): void;
}

export function createScope(core: Core, runner: Runner, owner: unknown): Scope {
  /** Each entry is in here, with its remover, for as long as it is registered. */
  const owned = new Map<Entry, () => void>();
  let disposed = false;

  function add(kind: Kind, args: unknown[]): Remover {
    const origin = { runner, owner, scope: owned };
    const added = disposed ? [] : addCallback(core, kind, origin, ...args);
    for (const [name, entry] of added) {
      const { details } = entry;
      // Adding a callback that is already there does not make it this scope's.
      if (details?.scope !== owned || owned.has(entry)) continue;
      owned.set(entry, () => removeEntry(core[kind], name, entry));
      const { cleanUp } = details;
      details.cleanUp = () => {
        owned.delete(entry);
        cleanUp!();
      };
    }
    return removerOf(core[kind], added);
  }

  function dispose(): void {
    disposed = true;
    for (const remove of owned.values()) remove();
  }

  return {
    addAction: (...args: unknown[]) => add('action', args),
    addFilter: (...args: unknown[]) => add('filter', args),
    dispose,
    [DISPOSE]: dispose,
  };
}
