import { CORE, Core } from '../core/core.js';
import type { Descriptor } from '../features/descriptors.js';
import { invalidThis, invalidType } from '../core/errors.js';
import type { Collector } from '../core/frame.js';
import { promised } from '../features/failures.js';
import { hide } from '../features/hidden.js';
import { shared } from '../core/shared.js';
import { assertCompatible, INSTALL, MADE_BY, type Install } from '../features/installs.js';
import type { Kind } from '../core/names.js';
import { runAsync, type Manner } from '../core/run-async.js';
import { callPriority } from '../features/parallel-runs.js';
import { runSync } from '../core/run-sync.js';
import { Table } from '../core/table.js';
import { ofType } from '../features/options/checks.js';
import { ALL } from '../features/special-names.js';
import { callOrWarn } from '../features/unawaited.js';
import { addCallback } from './adding.js';
import { nameToRun } from './declared-only.js';
import { define, type ActionSettings, type FilterSettings } from '../features/declared-hooks.js';
import { dispose, disposeAsync } from '../features/destruct.js';
import { ASYNC_DISPOSE, DISPOSE, removerOf, type Remover } from './remover.js';
import { explanationOf, type Explanation } from '../features/explain.js';
import { countRuns, describeCallbacks, findCallback, forgetCounts, isRunning } from './queries.js';
import { removeAllCallbacks, removeCallback } from './removing.js';
import { everyResult, oneResult } from '../features/results.js';
import { createScope, ScopeOwner, type Scope } from './scope.js';
import { configure, type HooksOptions } from './options.js';
import { addTracer, composeInterceptors } from './state.js';
import type { TraceRecord } from '../features/trace.js';
import type {
  Action,
  ActionName,
  ArgsOf,
  Callback,
  CallbackOrId,
  Filter,
  FilterName,
  How,
  Named,
  NameIn,
  Untyped,
  ResultOf,
  ValueOf,
} from './types.js';
import { watch, type Watcher } from '../features/watch.js';

const processWide = shared<{ hooks?: Hooks }>('instance', {});

/** WordPress-style actions and filters. The optional maps go from a name to its arguments. */
export class Hooks<Actions = Untyped, Filters = Untyped> {
  /** @internal */
  declare readonly [CORE]: Core;
  /** @internal */
  declare readonly [MADE_BY]: Install;

  /** Creates hooks with a core of their own. */
  constructor(options: HooksOptions = {}) {
    const core = new Core(new Table());
    configure(core, options);
    attach(this, core);
  }

  /** The process-wide instance, which `hookrail/global` uses. */
  static getInstance<Actions = Untyped, Filters = Untyped>(): Hooks<Actions, Filters> {
    const hooks = (processWide.hooks ??= new Hooks());
    if (hooks[MADE_BY] !== INSTALL) assertCompatible(hooks);
    return hooks;
  }

  /** Forgets the process-wide instance, so that the next use makes a new one. */
  static resetInstance(): void {
    processWide.hooks = undefined;
  }

  /** Changes any of the constructor's options. One that is given as `undefined` goes back to its default. */
  configure(options: HooksOptions): void {
    configure(coreOf(this), options);
  }

  /** Declares an action and says how it behaves, before or after callbacks are added. */
  defineAction(name: ActionName<Actions>, settings?: ActionSettings<NameIn<Actions>>): void {
    define(coreOf(this).action, name, settings);
    composeInterceptors(coreOf(this));
  }

  /** Declares a filter and says how it behaves, before or after callbacks are added. */
  defineFilter(name: FilterName<Filters>, settings?: FilterSettings<NameIn<Filters>>): void {
    define(coreOf(this).filter, name, settings);
    composeInterceptors(coreOf(this));
  }

  /** Adds an action to one name or several, unless it is already there. Returns its remover. */
  addAction<Name extends ActionName<Actions>>(
    name: Named<Actions, Name> | readonly Named<Actions, Name>[],
    callback: Callback<Action<Actions, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover {
    return removerOf(
      addCallback(coreOf(this).action, this, undefined, name, callback, how, acceptedArgs),
    );
  }

  /** Adds a filter to one name or several, unless it is already there. Returns its remover. */
  addFilter<Name extends FilterName<Filters>>(
    name: Named<Filters, Name> | readonly Named<Filters, Name>[],
    callback: Callback<Filter<Filters, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover {
    return removerOf(
      addCallback(coreOf(this).filter, this, undefined, name, callback, how, acceptedArgs),
    );
  }

  /** Removes an action, at one priority or at all. Returns whether any was removed. */
  removeAction(name: ActionName<Actions>, callbackOrId: CallbackOrId, priority?: number): boolean {
    return removeCallback(coreOf(this).action, name, callbackOrId, priority);
  }

  /** Removes a filter, at one priority or at all. Returns whether any was removed. */
  removeFilter(name: FilterName<Filters>, callbackOrId: CallbackOrId, priority?: number): boolean {
    return removeCallback(coreOf(this).filter, name, callbackOrId, priority);
  }

  /** Removes the actions of a name, or of one of its priorities; with no arguments, of every name. */
  removeAllActions(...which: [] | [name: ActionName<Actions>, priority?: number]): boolean {
    return removeAllCallbacks(coreOf(this).action, which);
  }

  /** Removes the filters of a name, or of one of its priorities; with no arguments, of every name. */
  removeAllFilters(...which: [] | [name: FilterName<Filters>, priority?: number]): boolean {
    return removeAllCallbacks(coreOf(this).filter, which);
  }

  /** Whether the name has actions. */
  hasAction(name: ActionName<Actions>): boolean;
  /** The lowest priority of this action, which may be 0, or `false`. */
  hasAction(name: ActionName<Actions>, callbackOrId: CallbackOrId): number | false;
  hasAction(name: unknown, callbackOrId?: unknown): number | boolean {
    return findCallback(coreOf(this).action, name, callbackOrId);
  }

  /** Whether the name has filters. */
  hasFilter(name: FilterName<Filters>): boolean;
  /** The lowest priority of this filter, which may be 0, or `false`. */
  hasFilter(name: FilterName<Filters>, callbackOrId: CallbackOrId): number | false;
  hasFilter(name: unknown, callbackOrId?: unknown): number | boolean {
    return findCallback(coreOf(this).filter, name, callbackOrId);
  }

  /** The actions of a name, or of every name, in run order. */
  getActions(...which: [] | [name: ActionName<Actions>]): Descriptor[] {
    return describeCallbacks(coreOf(this).action, which);
  }

  /** The filters of a name, or of every name, in run order. */
  getFilters(...which: [] | [name: FilterName<Filters>]): Descriptor[] {
    return describeCallbacks(coreOf(this).filter, which);
  }

  /** Runs the actions of a name. Returns whether it had any. */
  doAction<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): boolean {
    const { action } = coreOf(this);
    return runSync(action, nameToRun(action, name), this, undefined, ...args) as boolean;
  }

  /** `doAction` with its arguments in an array. */
  doActionRefArray<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    args: Readonly<ArgsOf<Actions, Name>>,
  ): boolean {
    const { action } = coreOf(this);
    return runSync(
      action,
      nameToRun(action, name),
      this,
      undefined,
      ...checkedArray(args, name),
    ) as boolean;
  }

  /** Runs the actions of a name, awaiting each in turn. Resolves to whether it had any. */
  doActionAsync<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<boolean> {
    return runLater(this, 'action', name, args);
  }

  /** Starts the actions of each priority together, and lets them all settle before the next. */
  doActionParallel<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<boolean> {
    return runLater(this, 'action', name, args, { batch: callPriority });
  }

  /** Runs the actions of a name, and returns their results in order. `undefined` is no result. */
  collectResults<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): ResultOf<Actions, Name>[] {
    return collect(this, name, everyResult(), args);
  }

  /** `collectResults`, awaiting each action in turn. */
  collectResultsAsync<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<Awaited<ResultOf<Actions, Name>>[]> {
    return runLater(this, 'action', name, args, { collector: everyResult() });
  }

  /** Runs the actions of a name until one has a result, and returns that. */
  firstResult<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): ResultOf<Actions, Name> | undefined {
    return collect(this, name, oneResult(), args);
  }

  /** `firstResult`, awaiting each action in turn. */
  firstResultAsync<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<Awaited<ResultOf<Actions, Name>> | undefined> {
    return runLater(this, 'action', name, args, { collector: oneResult() });
  }

  /** Passes a value through the filters of a name, and returns the result. */
  applyFilters<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): ValueOf<Filters, Name>;
  applyFilters(name: unknown, ...valueAndArgs: unknown[]): unknown {
    const { filter } = coreOf(this);
    return runSync(filter, nameToRun(filter, name), this, undefined, ...valueAndArgs);
  }

  /** `applyFilters` with the value and the arguments in an array. */
  applyFiltersRefArray<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    valueAndArgs: Readonly<ArgsOf<Filters, Name>>,
  ): ValueOf<Filters, Name>;
  applyFiltersRefArray(name: unknown, valueAndArgs: unknown): unknown {
    const { filter } = coreOf(this);
    return runSync(
      filter,
      nameToRun(filter, name),
      this,
      undefined,
      ...checkedArray(valueAndArgs, name),
    );
  }

  /** Passes a value through the filters of a name, awaiting each in turn. */
  applyFiltersAsync<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): Promise<Awaited<ValueOf<Filters, Name>>>;
  applyFiltersAsync(name: unknown, ...valueAndArgs: unknown[]): Promise<unknown> {
    return runLater(this, 'filter', name, valueAndArgs);
  }

  /** How many runs of this action have started. `emit` is not counted. */
  didAction(name: ActionName<Actions>): number {
    return countRuns(coreOf(this).action, name);
  }

  /** How many runs of this filter have started. */
  didFilter(name: FilterName<Filters>): number {
    return countRuns(coreOf(this).filter, name);
  }

  /** Whether this action, or any, is in progress. */
  doingAction(...which: [] | [name: ActionName<Actions>]): boolean {
    return isRunning(coreOf(this).action, which);
  }

  /** Whether this filter, or any, is in progress. */
  doingFilter(...which: [] | [name: FilterName<Filters>]): boolean {
    return isRunning(coreOf(this).filter, which);
  }

  /** The name of the innermost running hook of either kind. */
  current(): string | symbol | undefined {
    return coreOf(this).frames.innermost()?.name;
  }

  /** The name of the innermost running action. */
  currentAction(): string | symbol | undefined {
    return coreOf(this).frames.innermost('action')?.name;
  }

  /** The name of the innermost running filter. */
  currentFilter(): string | symbol | undefined {
    return coreOf(this).frames.innermost('filter')?.name;
  }

  /** A way to add callbacks that carry `owner` and can be removed together. */
  scope(owner?: unknown): Scope<Actions, Filters> {
    const core = coreOf(this);
    return createScope(() => core, this, new ScopeOwner(owner));
  }

  /** Reports each callback of each tracked run as it ends. Returns a function that stops this. */
  trace(listener: (record: TraceRecord) => void): () => void {
    ofType('function')(listener, 'listener');
    return addTracer(coreOf(this), {
      onRecord: (record) => callOrWarn('A trace listener', () => listener(record)),
    });
  }

  /** Reports each callback that is added or removed, by whatever route. Returns a function that stops this. */
  watch(listener: Watcher): () => void {
    const core = coreOf(this);
    ofType('function')(listener, 'listener');
    return watch([core.action, core.filter], core.batch, listener);
  }

  /** Applies the filters of a name and records what each did. The result prints as a table. */
  explain<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): Explanation<ValueOf<Filters, Name>>;
  explain(name: unknown, ...valueAndArgs: unknown[]): Explanation {
    const core = coreOf(this);
    const key = nameToRun(core.filter, name);
    const caller = core.frames.top;
    const steps: TraceRecord[] = [];
    const stopTracing = addTracer(core, {
      onRecord(record) {
        if (core.frames.top.caller === caller && (record.name !== ALL || key === ALL))
          steps.push(record);
      },
    });
    try {
      return explanationOf(runSync(core.filter, key, this, undefined, ...valueAndArgs), steps);
    } finally {
      stopTracing();
    }
  }

  /** Forgets every callback and every count, and leaves no plugin active. */
  reset(): void {
    const core = coreOf(this);
    for (const forget of core.onReset) forget();
    removeAllCallbacks(core.action, []);
    removeAllCallbacks(core.filter, []);
    forgetCounts(core.action);
    forgetCounts(core.filter);
  }

  /** Runs the `DESTRUCT` actions, then forgets every callback and every count. */
  dispose(): void {
    dispose(coreOf(this), this, () => this.reset());
  }

  /** `dispose`, awaiting each `DESTRUCT` action in turn. */
  disposeAsync(): Promise<void> {
    return promised(() => disposeAsync(coreOf(this), this, () => this.reset()));
  }

  /** Disposes the hooks at the end of an `await using` block. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.disposeAsync();
  }

  /** Disposes the hooks at the end of a `using` block. */
  [DISPOSE](): void {
    this.dispose();
  }
}

hide(Hooks.prototype, MADE_BY, INSTALL);

/** The `Hooks` of a core, made on first use for a core that began as an emitter's. */
export function viewOf(core: Core): Hooks {
  return (core.view ?? attach(Object.create(Hooks.prototype) as Hooks, core)) as Hooks;
}

function coreOf(hooks: { [CORE]?: Core } | undefined): Core {
  const core = hooks?.[CORE];
  if (core === undefined) throw invalidThis('a Hooks', hooks);
  return core;
}

function runLater<Result>(
  hooks: Hooks,
  kind: Kind,
  name: unknown,
  args: unknown[],
  manner?: Manner,
): Promise<Result> {
  try {
    const registry = coreOf(hooks)[kind];
    return runAsync(registry, nameToRun(registry, name), hooks, args, manner) as Promise<Result>;
  } catch (error) {
    return Promise.reject(error);
  }
}

function collect<Result>(
  hooks: Hooks,
  name: unknown,
  collector: Collector,
  args: unknown[],
): Result {
  const { action } = coreOf(hooks);
  runSync(action, nameToRun(action, name), hooks, collector, ...args);
  return collector.outcome as Result;
}

function attach(hooks: Hooks, core: Core): object {
  hide(hooks, CORE, core);
  return (core.view = hooks);
}

function checkedArray(args: unknown, hook: unknown): unknown[] {
  if (Array.isArray(args)) return args;
  throw invalidType('args', 'an array', args, hook);
}
