import { printAs } from '#host';
import { invalidThis, invalidType } from '../core/errors.js';
import { checkedKey, type Key, type Kind } from '../core/names.js';
import { runAsync } from '../core/run-async.js';
import { runSync } from '../core/run-sync.js';
import type { Run } from '../core/run.js';
import { processWide } from '../core/process-wide.js';
import { checkAdd, commitAdd } from '../engine/callbacks/adding.js';
import type { Descriptor } from '../engine/callbacks/descriptors.js';
import { summaryOfTable } from '../engine/callbacks/printing.js';
import { removeAllCallbacks, removeCallback } from '../engine/callbacks/removing.js';
import { Engine, STATE, type Registry } from '../engine/engine.js';
import {
  assertCompatible,
  FIRST_STABLE_LAYOUT,
  INSTALL,
  MADE_BY,
  type Install,
} from '../engine/installs.js';
import { currentRun } from '../engine/runs/current.js';
import {
  awaitedByDisposal,
  dispose,
  disposeAsync,
  finishDisposal,
} from '../engine/runs/destruct.js';
import { jit } from '../engine/runs/jit-slot.js';
import {
  countAndFindEntries,
  destructOpener,
  openSync,
  startAsync,
  startRun,
} from '../engine/runs/running.js';
import type { ActionSettings, FilterSettings } from '../features/declared-hooks.js';
import { Explainer, type Explanation } from '../features/explain.js';
import { interceptWith, type CallWrapper } from '../features/intercept.js';
import { runParallel } from '../features/parallel-runs.js';
import { collectingResults, endingAtFirstResult } from '../features/results.js';
import type { TraceRecord } from '../features/trace.js';
import type { Watcher } from '../features/watch.js';
import { ofType } from '../util/checks.js';
import { ASYNC_DISPOSE, DISPOSE } from '../util/dispose.js';
import { promised } from '../util/failures.js';
import { hide } from '../util/hidden.js';
import { callOrWarn, warnIfRejected } from '../util/unawaited.js';
import type { HooksOptions } from './options.js';
import { describeCallbacks, findCallback, isRunning } from './queries.js';
import { removerOf, type Remover } from './remover.js';
import { createScope, createScopeOwner, type Scope } from './scope.js';
import { HooksState } from './state.js';
import type {
  Action,
  ActionName,
  ArgsOf,
  CallbackForEach,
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

const instance = processWide<{ hooks?: Hooks }>('instance', {});

/** WordPress-style actions and filters. The optional maps go from a name to its arguments. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- it has those methods
export class Hooks<Actions = Untyped, Filters = Untyped> {
  /** @internal */
  declare readonly [STATE]: HooksState;
  /** @internal */
  declare readonly [MADE_BY]: Install;

  /** Creates hooks with callbacks of their own. */
  constructor(options: HooksOptions = {}) {
    addState(this, new Engine()).configure(options);
  }

  /** The process-wide instance, which `hookrail/global` uses. */
  static getInstance<Actions = Untyped, Filters = Untyped>(): Hooks<Actions, Filters> {
    const hooks = (instance.hooks ??= new Hooks());
    // Callers need only its public methods, so it may be of another release.
    if (hooks[MADE_BY].layout < FIRST_STABLE_LAYOUT) assertCompatible(hooks);
    return hooks;
  }

  /** Forgets the process-wide instance, so that the next use makes a new one. */
  static resetInstance(): void {
    instance.hooks = undefined;
  }

  /** Changes any of the constructor's options. One that is given as `undefined` goes back to its default. */
  configure(options: HooksOptions): void {
    stateOf(this).configure(options);
  }

  /** Declares an action and says how it behaves, before or after callbacks are added. */
  defineAction(name: ActionName<Actions>, settings?: ActionSettings<NameIn<Actions>>): void {
    stateOf(this).define('action', checkedKey(name), settings);
  }

  /** Declares a filter and says how it behaves, before or after callbacks are added. */
  defineFilter(name: FilterName<Filters>, settings?: FilterSettings<NameIn<Filters>>): void {
    stateOf(this).define('filter', checkedKey(name), settings);
  }

  /**
   * Adds an action to one name or several, unless it is already there. Returns its remover.
   *
   * @example
   * const hooks = new Hooks();
   * const remove = hooks.addAction('order', (item) => console.log(item));
   * hooks.doAction('order', 'kettle'); // => kettle
   * remove();
   */
  addAction<Name extends ActionName<Actions>>(
    name: Named<Actions, Name> | readonly Named<Actions, Name>[],
    callback: CallbackForEach<Action<Actions, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover {
    const { action } = stateOf(this);
    return removerOf(
      commitAdd(checkAdd(action, this, undefined, name, callback, how, acceptedArgs)),
    );
  }

  /**
   * Adds a filter to one name or several, unless it is already there. Returns its remover.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.addFilter('total', (total) => total + 5, { id: 'shipping', priority: 20 });
   * console.log(hooks.applyFilters('total', 100)); // => 105
   */
  addFilter<Name extends FilterName<Filters>>(
    name: Named<Filters, Name> | readonly Named<Filters, Name>[],
    callback: CallbackForEach<Filter<Filters, Name>>,
    how?: How,
    acceptedArgs?: number,
  ): Remover {
    const { filter } = stateOf(this);
    return removerOf(
      commitAdd(checkAdd(filter, this, undefined, name, callback, how, acceptedArgs)),
    );
  }

  /** Removes an action, at one priority or at all. Returns whether any was removed. */
  removeAction(name: ActionName<Actions>, callbackOrId: CallbackOrId, priority?: number): boolean {
    return removeCallback(stateOf(this).action, name, callbackOrId, priority);
  }

  /** Removes a filter, at one priority or at all. Returns whether any was removed. */
  removeFilter(name: FilterName<Filters>, callbackOrId: CallbackOrId, priority?: number): boolean {
    return removeCallback(stateOf(this).filter, name, callbackOrId, priority);
  }

  /** Removes the actions of a name, or of one of its priorities; with no arguments, of every name. */
  removeAllActions(...which: [] | [name: ActionName<Actions>, priority?: number]): boolean {
    return removeAllCallbacks(stateOf(this).action, which);
  }

  /** Removes the filters of a name, or of one of its priorities; with no arguments, of every name. */
  removeAllFilters(...which: [] | [name: FilterName<Filters>, priority?: number]): boolean {
    return removeAllCallbacks(stateOf(this).filter, which);
  }

  /** Whether the name has actions. */
  hasAction(name: ActionName<Actions>): boolean;
  /** The lowest priority of this action, which may be 0, or `false`. */
  hasAction(name: ActionName<Actions>, callbackOrId: CallbackOrId): number | false;
  hasAction(name: unknown, callbackOrId?: unknown): number | boolean {
    return findCallback(stateOf(this).action, name, callbackOrId);
  }

  /** Whether the name has filters. */
  hasFilter(name: FilterName<Filters>): boolean;
  /** The lowest priority of this filter, which may be 0, or `false`. */
  hasFilter(name: FilterName<Filters>, callbackOrId: CallbackOrId): number | false;
  hasFilter(name: unknown, callbackOrId?: unknown): number | boolean {
    return findCallback(stateOf(this).filter, name, callbackOrId);
  }

  /** The actions of a name, or of every name, in run order. */
  getActions(...which: [] | [name: ActionName<Actions>]): Descriptor[] {
    return describeCallbacks(stateOf(this).action, which);
  }

  /** The filters of a name, or of every name, in run order. */
  getFilters(...which: [] | [name: FilterName<Filters>]): Descriptor[] {
    return describeCallbacks(stateOf(this).filter, which);
  }

  /**
   * Runs the actions of a name. Returns whether it had any.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.addAction('order', (item, count) => console.log(count, item));
   * hooks.doAction('order', 'cups', 2); // => 2 cups
   */
  doAction<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): boolean;
  doAction(name: unknown, ...args: unknown[]): unknown {
    const { action } = stateOf(this);
    const key = nameToRun(action, name);
    const entries = countAndFindEntries(action, key);
    if (entries === undefined) return false;
    const compiled = jit.runFor?.(action, key, entries, 'usual', args.length);
    if (compiled !== undefined) return compiled(this, ...args);
    return runSync(openSync(action, key, entries, this, ...args));
  }

  /** `doAction` with its arguments in an array. */
  doActionRefArray<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    args: Readonly<ArgsOf<Actions, Name>>,
  ): boolean;
  doActionRefArray(name: unknown, args: unknown): unknown {
    const { action } = stateOf(this);
    assertArray(args, name);
    const key = nameToRun(action, name);
    const entries = countAndFindEntries(action, key);
    if (entries === undefined) return false;
    const compiled = jit.runFor?.(action, key, entries, 'usual', args.length);
    if (compiled !== undefined) return compiled(this, ...args);
    return runSync(openSync(action, key, entries, this, ...args));
  }

  /**
   * Runs the actions of a name, awaiting each in turn. Resolves to whether it had any.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.addAction('order', async (item) => console.log(await item));
   * await hooks.doActionAsync('order', 'kettle'); // => kettle
   */
  doActionAsync<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<boolean> {
    return runAsPromise(this, 'action', name, args);
  }

  /**
   * Starts the actions of each priority together, and lets them all settle before the next.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.addAction('save', async () => console.log(await 'written'));
   * hooks.addAction('save', () => console.log('announced'));
   * await hooks.doActionParallel('save');
   * // => announced
   * // => written
   */
  doActionParallel<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<boolean> {
    return runAsPromise(this, 'action', name, args, runParallel);
  }

  /**
   * Runs the actions of a name, and returns their results in order. `undefined` is no result.
   *
   * @example
   * const hooks = new Hooks();
   * for (const way of ['card', 'cash']) hooks.addAction('payments', () => way);
   * console.log(hooks.collectResults('payments')); // => [ 'card', 'cash' ]
   */
  collectResults<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): ResultOf<Actions, Name>[] {
    const run = start(this, stateOf(this).action, name, args);
    return (run ? runSync(collectingResults(run)) : []) as never;
  }

  /** `collectResults`, awaiting each action in turn. */
  collectResultsAsync<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<Awaited<ResultOf<Actions, Name>>[]> {
    return runAsPromise(this, 'action', name, args, (run) => runAsync(collectingResults(run)));
  }

  /**
   * Runs the actions of a name until one has a result, and returns that.
   *
   * @example
   * const hooks = new Hooks();
   * for (const way of [undefined, 'card', 'cash']) hooks.addAction('payment', () => way);
   * console.log(hooks.firstResult('payment')); // => card
   */
  firstResult<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): ResultOf<Actions, Name> | undefined;
  firstResult(name: unknown, ...args: unknown[]): unknown {
    const { action } = stateOf(this);
    const key = nameToRun(action, name);
    const entries = countAndFindEntries(action, key);
    if (entries === undefined) return undefined;
    const compiled = jit.runFor?.(action, key, entries, 'firstResult', args.length);
    if (compiled !== undefined) return compiled(this, ...args);
    return runSync(endingAtFirstResult(openSync(action, key, entries, this, ...args)));
  }

  /** `firstResult`, awaiting each action in turn. */
  firstResultAsync<Name extends NameIn<Actions>>(
    name: Named<Actions, Name>,
    ...args: ArgsOf<Actions, Name>
  ): Promise<Awaited<ResultOf<Actions, Name>> | undefined> {
    return runAsPromise(this, 'action', name, args, (run) => runAsync(endingAtFirstResult(run)));
  }

  /**
   * Passes a value through the filters of a name, and returns the result.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.addFilter('total', (total, discount) => total - discount);
   * console.log(hooks.applyFilters('total', 100, 30)); // => 70
   */
  applyFilters<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): ValueOf<Filters, Name>;
  applyFilters(name: unknown, ...valueAndArgs: unknown[]): unknown {
    const { filter } = stateOf(this);
    const key = nameToRun(filter, name);
    const entries = countAndFindEntries(filter, key);
    if (entries === undefined) return valueAndArgs[0];
    const compiled = jit.runFor?.(filter, key, entries, 'usual', valueAndArgs.length);
    if (compiled !== undefined) return compiled(this, ...valueAndArgs);
    return runSync(openSync(filter, key, entries, this, ...valueAndArgs));
  }

  /** `applyFilters` with the value and the arguments in an array. */
  applyFiltersRefArray<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    valueAndArgs: Readonly<ArgsOf<Filters, Name>>,
  ): ValueOf<Filters, Name>;
  applyFiltersRefArray(name: unknown, valueAndArgs: unknown): unknown {
    const { filter } = stateOf(this);
    assertArray(valueAndArgs, name);
    const key = nameToRun(filter, name);
    const entries = countAndFindEntries(filter, key);
    if (entries === undefined) return valueAndArgs[0];
    const compiled = jit.runFor?.(filter, key, entries, 'usual', valueAndArgs.length);
    if (compiled !== undefined) return compiled(this, ...valueAndArgs);
    return runSync(openSync(filter, key, entries, this, ...valueAndArgs));
  }

  /**
   * Passes a value through the filters of a name, awaiting each in turn.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.addFilter('total', async (total) => total + 5);
   * console.log(await hooks.applyFiltersAsync('total', 100)); // => 105
   */
  applyFiltersAsync<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): Promise<Awaited<ValueOf<Filters, Name>>>;
  applyFiltersAsync(name: unknown, ...valueAndArgs: unknown[]): Promise<unknown> {
    return runAsPromise(this, 'filter', name, valueAndArgs);
  }

  /** How many runs of this action have started. `emit` is not counted. */
  didAction(name: ActionName<Actions>): number {
    return stateOf(this).action.counts.runsOf(checkedKey(name));
  }

  /** How many runs of this filter have started. */
  didFilter(name: FilterName<Filters>): number {
    return stateOf(this).filter.counts.runsOf(checkedKey(name));
  }

  /** Whether this action, or any, is in progress. */
  doingAction(...which: [] | [name: ActionName<Actions>]): boolean {
    return isRunning(stateOf(this).action, which);
  }

  /** Whether this filter, or any, is in progress. */
  doingFilter(...which: [] | [name: FilterName<Filters>]): boolean {
    return isRunning(stateOf(this).filter, which);
  }

  /** The name of the innermost running hook of either kind. */
  current(): string | symbol | undefined {
    return currentRun(stateOf(this).engine)?.name;
  }

  /** The name of the innermost running action. */
  currentAction(): string | symbol | undefined {
    return currentRun(stateOf(this).engine, 'action')?.name;
  }

  /** The name of the innermost running filter. */
  currentFilter(): string | symbol | undefined {
    return currentRun(stateOf(this).engine, 'filter')?.name;
  }

  /**
   * A way to add callbacks that carry `owner` and can be removed together.
   *
   * @example
   * const hooks = new Hooks();
   * const sale = hooks.scope('sale');
   * sale.addFilter('total', (total) => total / 2);
   * sale.dispose();
   * console.log(hooks.applyFilters('total', 100)); // => 100
   */
  scope(owner?: unknown): Scope<Actions, Filters> {
    const state = stateOf(this);
    return createScope(() => state.engine, this, createScopeOwner(state, owner));
  }

  /**
   * Wraps every call of every callback, in `emit` too. Returns a function that stops this.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.addFilter('total', (total) => total + 5);
   * hooks.intercept((call, next) => next() * 2);
   * console.log(hooks.applyFilters('total', 100)); // => 210
   */
  intercept(interceptor: CallWrapper): () => void {
    const state = stateOf(this);
    ofType('function')(interceptor, 'interceptor');
    return state.addInterceptor(interceptWith(interceptor));
  }

  /** Reports each callback of each tracked run as it ends. Returns a function that stops this. */
  trace(listener: (record: TraceRecord) => void): () => void {
    ofType('function')(listener, 'listener');
    return stateOf(this).addTracer({
      onRecord: (record) => callOrWarn('A trace listener', () => listener(record)),
    });
  }

  /**
   * Reports each callback that is added or removed, by whatever route. Returns a function that stops this.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.watch((change, { name }) => console.log(change, name));
   * hooks.addAction('save', () => {}); // => added save
   */
  watch(listener: Watcher): () => void {
    const state = stateOf(this);
    ofType('function')(listener, 'listener');
    return state.addWatcher(listener);
  }

  /**
   * Applies the filters of a name and records what each did. The result prints as a table.
   *
   * @example
   * const hooks = new Hooks();
   * hooks.scope('sale').addFilter('total', (total) => total / 2);
   * const [{ owner, input, output }] = hooks.explain('total', 100).steps;
   * console.log(owner, input, output); // => sale 100 50
   */
  explain<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): Explanation<ValueOf<Filters, Name>>;
  explain(name: unknown, ...valueAndArgs: unknown[]): Explanation {
    const state = stateOf(this);
    const run = start(this, state.filter, name, valueAndArgs);
    const explainer = new Explainer(run);
    const stopTracing = state.addTracer(explainer);
    try {
      return explainer.explanationOf(run ? runSync(run) : valueAndArgs[0]);
    } finally {
      stopTracing();
    }
  }

  /** `explain`, awaiting each filter in turn. It records its own run only, however many overlap. */
  explainAsync<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): Promise<Explanation<Awaited<ValueOf<Filters, Name>>>>;
  explainAsync(name: unknown, ...valueAndArgs: unknown[]): Promise<Explanation> {
    return runAsPromise(this, 'filter', name, valueAndArgs, async (run) => {
      const explainer = new Explainer(run);
      const stopTracing = stateOf(this).addTracer(explainer);
      return explainer.explanationOf(await runAsync(run).finally(stopTracing));
    });
  }

  /** Forgets every callback and every count, and leaves no plugin active. */
  reset(): void {
    stateOf(this).reset();
  }

  /** Runs the `DESTRUCT` actions, then forgets every callback and every count. */
  dispose(): void {
    const { action, engine, shutdown } = stateOf(this);
    const end = shutdown.shouldCutShort(awaitedByDisposal(action)) ? finishDisposal : dispose;
    end(action, destructOpener(engine, this), () => this.reset());
  }

  /**
   * `dispose`, awaiting each `DESTRUCT` action in turn, and then the clean-ups of each plugin.
   *
   * @example
   * const hooks = new Hooks({ drainTimeout: 5000 });
   * hooks.addAction('order', async (item) => console.log(await item));
   * hooks.doAction('order', 'kettle');
   * await hooks.disposeAsync(); // => kettle
   */
  disposeAsync(): Promise<void> {
    return promised(() => {
      const { action, engine, shutdown, drain } = stateOf(this);
      const isFromCleanup = shutdown.isCallerCleaning();
      // Whoever asks may be awaiting the answer.
      drain?.work.endCallers();
      const done = disposeAsync(
        action,
        destructOpener(engine, this),
        () => drain?.beginShutdown(),
        (isCutShort) => shutdown.endInTurn(drain, () => this.reset(), isCutShort),
      );
      // A clean-up must not wait for itself.
      return isFromCleanup ? Promise.resolve(warnIfRejected('disposeAsync', done)) : done;
    });
  }

  /** @internal */
  [ASYNC_DISPOSE as symbol](): Promise<void> {
    return this.disposeAsync();
  }

  /** @internal */
  [DISPOSE as symbol](): void {
    this.dispose();
  }
}

// Declared under the symbols' own names, which a library's declarations can write.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface Hooks<Actions, Filters> {
  /** Disposes the hooks at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void>;
  /** Disposes the hooks at the end of a `using` block. */
  [Symbol.dispose](): void;
}

hide(Hooks.prototype, MADE_BY, INSTALL);
printAs(
  Hooks.prototype,
  [STATE],
  ({ [STATE]: state }) =>
    state && {
      actions: summaryOfTable('action', state.action.table),
      filters: summaryOfTable('filter', state.filter.table),
    },
);

/** The `Hooks` of an engine, made on first use for an engine that began as an emitter's. */
export function hooksOfEngine(engine: Engine): Hooks {
  if (engine.hooks === undefined) addState(Object.create(Hooks.prototype) as Hooks, engine);
  return engine.hooks as Hooks;
}

function addState(hooks: Hooks, engine: Engine): HooksState {
  engine.hooks = hooks;
  return hide(hooks, STATE, new HooksState(engine));
}

function stateOf(hooks: { [STATE]?: HooksState } | undefined): HooksState {
  const state = hooks?.[STATE];
  if (state === undefined) throw invalidThis('a Hooks', hooks);
  return state;
}

function nameToRun(registry: Registry, name: unknown): Key {
  const key = checkedKey(name);
  registry.checkName?.(key);
  return key;
}

/** Starts a synchronous run of a kind that is never compiled. */
function start(hooks: Hooks, registry: Registry, name: unknown, args: unknown[]): Run | undefined {
  return startRun(registry, nameToRun(registry, name), hooks, args, false);
}

/** Starts an async run. It does not use `promised`, whose frames would limit how deeply runs can nest. */
function runAsPromise<Result>(
  hooks: Hooks,
  kind: Kind,
  name: unknown,
  args: unknown[],
  loop?: (run: Run) => Promise<unknown>,
): Promise<Result> {
  try {
    const registry = stateOf(hooks)[kind];
    return startAsync(registry, nameToRun(registry, name), hooks, args, loop) as Promise<Result>;
  } catch (error) {
    return Promise.reject(error);
  }
}

function assertArray(args: unknown, hook: unknown): asserts args is unknown[] {
  if (!Array.isArray(args)) throw invalidType('args', 'an array', args, hook);
}
