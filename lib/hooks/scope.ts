import type { Kind } from '../core/names.js';
import { ownerNote } from '../features/descriptors.js';
import { unregister, type Owner, type Registration } from '../features/options/registration.js';
import { checkAdd, makeAdd, type CheckedAdd } from './adding.js';
import type { Engine } from './engine.js';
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

/** The owner of the callbacks of one scope. */
export class ScopeOwner implements Owner {
  readonly registrations = new Set<Registration>();
  isDisposed = false;

  constructor(readonly label: unknown) {}

  dispose(): void {
    this.isDisposed = true;
    for (const registration of this.registrations) unregister(registration);
  }
}

type AddArguments = [names: unknown, callback: unknown, how?: unknown, acceptedArgs?: unknown];

/** The engine is asked for on each add, because a reloading plugin's scope moves from one to another. */
export function createScope(engineOf: () => Engine, hooks: object, owner: ScopeOwner): Scope {
  function check(kind: Kind, args: AddArguments): CheckedAdd {
    try {
      return checkAdd(engineOf()[kind], hooks, owner, ...args);
    } catch (error) {
      throw withOwner(error, owner.label);
    }
  }
  const add = (kind: Kind, args: AddArguments): Remover =>
    removerOf(owner.isDisposed ? [] : makeAdd(check(kind, args)));
  const dispose = (): void => owner.dispose();

  return {
    addAction: (...args: AddArguments) => add('action', args),
    addFilter: (...args: AddArguments) => add('filter', args),
    dispose,
    [DISPOSE]: dispose,
  };
}

/** Makes the message about a bad argument say who gave it. One about order names its owners already. */
function withOwner(error: unknown, owner: unknown): unknown {
  const { code, message, stack } = Object(error) as Record<string, string | undefined>;
  if (!code?.startsWith?.('ERR_') || code === 'ERR_HOOK_ORDER') return error;
  const longer = message + ownerNote(owner);
  return Object.assign(error as Error, {
    message: longer,
    stack: stack?.replace(message!, () => longer),
  });
}
