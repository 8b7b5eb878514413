import { invalidType } from '../core/errors.js';
import type { Kind } from '../core/names.js';
import { checkAdd, commitAdd, type CheckedAdd } from '../engine/callbacks/adding.js';
import { ownerNote } from '../engine/callbacks/descriptors.js';
import { unregister, type Owner, type Registration } from '../engine/callbacks/registration.js';
import { STATE, type Engine } from '../engine/engine.js';
import { DISPOSE } from '../util/dispose.js';
import { runCleanups, type Cleanup } from './cleanups.js';
import type { FitsAnyMaps } from './fits-any-maps.js';
import type { Hooks } from './hooks.js';
import { disposable, removerOf, unregisterAll, type Remover } from './remover.js';
import type { HooksState } from './state.js';
import type {
  Action,
  ActionName,
  CallbackForEach,
  Filter,
  FilterName,
  How,
  Named,
  RuntimeSignal,
  Untyped,
} from './types.js';

/** The functions of a scope. They need no `this`. */
export interface ScopeFunctions<Actions, Filters> {
  /** Adds an action to one name or several, unless it is already there. Returns its remover. */
  addAction<Name extends ActionName<Actions>>(
    name: Named<Actions, Name> | readonly Named<Actions, Name>[],
    callback: CallbackForEach<Action<Actions, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover;
  /** Adds a filter to one name or several, unless it is already there. Returns its remover. */
  addFilter<Name extends FilterName<Filters>>(
    name: Named<Filters, Name> | readonly Named<Filters, Name>[],
    callback: CallbackForEach<Filter<Filters, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover;
  /**
   * Adds a clean-up: a function that runs when the scope ends. The last one added runs first.
   * A promise that it returns is awaited.
   *
   * @example
   * const scope = new Hooks().scope('db');
   * scope.defer(() => console.log('closed'));
   * scope.dispose(); // => closed
   */
  defer(cleanup: () => unknown): void;
  /** Removes all that this scope added, and starts its clean-ups. From then on it adds nothing. */
  dispose(): void;
}

// `Omit` turns the methods into properties, which the lint rule `unbound-method` lets users destructure.
// `this: void` would too, but it makes the compiler refuse `scope.dispose.bind(scope)`.
/** Adds callbacks on behalf of one owner, so that they can be removed together. */
export interface Scope<Actions = Untyped, Filters = Untyped> extends Omit<
  ScopeFunctions<Actions, Filters>,
  never
> {
  /** The hooks that this scope adds to. Use them to declare and run hooks. */
  readonly hooks: FitsAnyMaps & Hooks<Actions, Filters>;
  /** An `AbortSignal` that aborts when the scope is disposed. Pass it to whatever takes a signal. */
  readonly signal: RuntimeSignal;
  /** Disposes the scope at the end of a `using` block. */
  [Symbol.dispose](): void;
}

/** Calls `close` when the clean-ups of a scope may begin. */
type WhenIdle = (close: () => void) => void;

/** The owner of the callbacks of one scope. */
export class ScopeOwner implements Owner {
  readonly registrations = new Set<Registration>();
  isDisposed = false;
  isClosed = false;
  history: Owner['history'] = undefined;
  /** Tells the scope, because a plugin's scope is disposed through its owner. */
  onDisposed: ((whenIdle: WhenIdle) => void) | undefined = undefined;

  /** `runCleanups` outlives the owner, so it must not refer to it. */
  constructor(
    readonly label: unknown,
    readonly runCleanups: (cleanups: Cleanup[], label: unknown) => void,
    private readonly whenDrained?: (owner: ScopeOwner, close: () => void) => void,
  ) {}

  /** With `drains`, the signal and the clean-ups wait for the scope's running calls. */
  dispose(drains = false): void {
    this.isDisposed = true;
    for (const registration of this.registrations) unregister(registration);
    this.onDisposed?.((close) =>
      drains && this.whenDrained ? this.whenDrained(this, close) : close(),
    );
  }
}

type AddArguments = [names: unknown, callback: unknown, how?: unknown, acceptedArgs?: unknown];

/**
 * What is behind a scope and its removers. They reach the owner only through here, so that disposal
 * can let it be collected. The owner keeps its label, for the callbacks that are still running.
 */
class ScopeState {
  /** For each remover's key, what it removes. Weak, since most removers are thrown away. */
  private added: WeakMap<object, Registration[]> | undefined = undefined;
  private controller: AbortController | undefined = undefined;
  /** Those that wait for the scope to end. After that there is no list. */
  private cleanups: Cleanup[] | undefined = [];
  private readonly runCleanups: ScopeOwner['runCleanups'];
  /** The owner's, for the report of a clean-up that fails. */
  private label: unknown;

  constructor(
    private readonly engineOf: () => Engine,
    private readonly hooks: Hooks,
    private owner: ScopeOwner | undefined,
  ) {
    this.runCleanups = owner!.runCleanups;
    this.label = owner!.label;
  }

  add(kind: Kind, args: AddArguments): Remover {
    const { owner } = this;
    if (!owner || owner.isDisposed) return removerOf([]);
    const registrations = commitAdd(this.check(kind, owner, args));
    // A watcher or a replay may have disposed the scope during the add.
    if (owner.isDisposed) unregisterAll(registrations);
    const key = {};
    (this.added ??= new WeakMap()).set(key, registrations);
    return disposable(() => unregisterAll(this.added?.get(key) ?? []));
  }

  signal(): AbortSignal {
    if (!this.controller) {
      this.controller = new AbortController();
      if (!this.cleanups) abort(this.controller);
    }
    return this.controller.signal;
  }

  defer(cleanup: Cleanup): void {
    if (typeof cleanup !== 'function') {
      throw withOwner(invalidType('cleanup', 'of type function', cleanup), this.owner?.label);
    }
    if (this.cleanups) this.cleanups.push(cleanup);
    else this.runCleanups([cleanup], this.label);
  }

  dispose(): void {
    this.owner?.dispose();
  }

  onDisposed(whenIdle: WhenIdle): void {
    const { owner } = this;
    if (!owner) return;
    this.owner = this.added = undefined;
    // Abort listeners and clean-ups are the user's code, and must not see half of a reload.
    this.hooks[STATE].batch.whenWhole(() => whenIdle(() => this.close(owner)));
  }

  private close(owner: ScopeOwner): void {
    const cleanups = this.cleanups!;
    this.cleanups = undefined;
    owner.isClosed = cleanups.length > 0;
    if (this.controller) abort(this.controller);
    if (cleanups.length > 0) this.runCleanups(cleanups, this.label);
    // A scope that had no clean-up is unlikely to get a late one, so it lets an object be collected.
    // A `WeakRef` would keep it until the event loop turns, which a batch job may never let it do.
    else if (Object(this.label) === this.label) this.label = undefined;
  }

  private check(kind: Kind, owner: ScopeOwner, args: AddArguments): CheckedAdd {
    try {
      return checkAdd(this.engineOf()[kind], this.hooks, owner, ...args);
    } catch (error) {
      throw withOwner(error, owner.label);
    }
  }
}

/** The engine is asked for on each add, because a reloading plugin's scope moves from one to another. */
export function createScope(engineOf: () => Engine, hooks: Hooks, owner: ScopeOwner): Scope {
  const state = new ScopeState(engineOf, hooks, owner);
  owner.onDisposed = (whenIdle) => state.onDisposed(whenIdle);
  const dispose = (): void => state.dispose();

  // Own properties that need no `this`, so that a scope can be destructured and spread.
  return {
    hooks,
    get signal() {
      return state.signal();
    },
    addAction: (...args: AddArguments) => state.add('action', args),
    addFilter: (...args: AddArguments) => state.add('filter', args),
    defer: (cleanup) => state.defer(cleanup),
    dispose,
    [DISPOSE]: dispose,
  };
}

/** The owner for `hooks.scope`. */
export function createScopeOwner(state: HooksState, label: unknown): ScopeOwner {
  return new ScopeOwner(label, (cleanups, owner) => void runCleanups(state, owner, cleanups));
}

function abort(controller: AbortController): void {
  controller.abort();
  // V8 keeps each caller's `this` in an error until its stack is read. That would keep the owner alive.
  void controller.signal.reason?.stack;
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
