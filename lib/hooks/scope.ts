import type { Core } from '../core/core.js';
import type { Registration, Owner } from '../core/entry.js';
import { withOwner } from '../core/errors.js';
import type { Kind } from '../core/names.js';
import type { Runner } from '../core/runner.js';
import { unregister } from '../features/options/registration.js';
import { addCallback, type AddArguments } from './adding.js';
import { DISPOSE, removerOf, type Remover } from './remover.js';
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

/** What holds the callbacks of one scope. */
export class ScopeOwner implements Owner {
  readonly registrations = new Set<Registration>();
  isDisposed = false;

  constructor(readonly label: unknown) {}

  dispose(): void {
    this.isDisposed = true;
    for (const registration of this.registrations) unregister(registration);
  }
}

/** The core is asked for on each add, because a reloading plugin's scope moves from one to another. */
export function createScope(coreOf: () => Core, runner: Runner, owner: ScopeOwner): Scope {
  function add(kind: Kind, args: AddArguments): Remover {
    try {
      return removerOf(owner.isDisposed ? [] : addCallback(coreOf()[kind], runner, owner, ...args));
    } catch (error) {
      throw withOwner(error, owner.label);
    }
  }
  const dispose = (): void => owner.dispose();

  return {
    addAction: (...args: AddArguments) => add('action', args),
    addFilter: (...args: AddArguments) => add('filter', args),
    dispose,
    [DISPOSE]: dispose,
  };
}
