import type { Core, Registry } from '../core/core.js';
import type { Claim } from '../core/entry.js';
import { withOwner } from '../core/errors.js';
import type { Runner } from '../core/runner.js';
import { release } from '../core/registration.js';
import { addCallback, type AddArguments } from './callbacks.js';
import { DISPOSE, removerOf, type Remover } from './disposable.js';
import type {
  Action,
  ActionName,
  Callback,
  Filter,
  FilterName,
  How,
  Named,
  Untyped,
} from './types.js';

/** Adds callbacks on behalf of one owner, so that they can be removed together. */
export interface Scope<Actions = Untyped, Filters = Untyped> {
  /** Adds an action to one name or several, unless it is already there. Returns its remover. */
  addAction<Name extends ActionName<Actions>>(
    name: Named<Actions, Name> | readonly Named<Actions, Name>[],
    callback: Callback<Action<Actions, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover;
  /** Adds a filter to one name or several, unless it is already there. Returns its remover. */
  addFilter<Name extends FilterName<Filters>>(
    name: Named<Filters, Name> | readonly Named<Filters, Name>[],
    callback: Callback<Filter<Filters, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover;
  /** Removes all that this scope added. From then on it adds nothing, like an aborted signal. */
  dispose(): void;
  /** Disposes the scope at the end of a `using` block. */
  [Symbol.dispose](): void;
}

export function createScope(core: Core, runner: Runner, owner: unknown): Scope {
  const holder = { owner, claims: new Set<Claim>() };
  let isDisposed = false;

  function add(registry: Registry, args: AddArguments): Remover {
    try {
      return removerOf(isDisposed ? [] : addCallback(registry, runner, holder, ...args));
    } catch (error) {
      throw withOwner(error, owner);
    }
  }

  function dispose(): void {
    isDisposed = true;
    for (const claim of holder.claims) release(claim);
  }

  return {
    addAction: (...args: AddArguments) => add(core.action, args),
    addFilter: (...args: AddArguments) => add(core.filter, args),
    dispose,
    [DISPOSE]: dispose,
  };
}
