// An engine joins the core to the features that every emitter can use. Emitters and a `Hooks` that
// share their callbacks are views of one engine. A plain emitter has none until it needs one.
import { NO_ENTRIES, type Chain } from '../core/chain.js';
import type { Entry } from '../core/entry.js';
import type { Interceptor, Invoke } from '../core/interceptors.js';
import type { Key, Kind } from '../core/names.js';
// eslint-disable-next-line no-restricted-imports -- it is extended here
import type { Registry as CoreRegistry, TableObserver } from '../core/registry.js';
// eslint-disable-next-line no-restricted-imports -- it is extended here
import type { RunStack } from '../core/run-stack.js';
import type { Run } from '../core/run.js';
import { processWideSymbol } from '../core/process-wide.js';
import { hide } from '../util/hidden.js';
import type { ChainResolver } from './chains/resolver.js';
import { observe } from './observers.js';
import { RunCounts, type HookState } from './runs/counts.js';
import type { Step } from './runs/current.js';
import { RecursionGuard } from './runs/recursion/guard.js';
import { Table } from './table.js';

/** The priority of a callback that is given none. */
export const DEFAULT_PRIORITY = 10;

/** A `Hooks` keeps its state under this key. */
export const STATE: unique symbol = processWideSymbol('hookrail.core');

/** What hears of results and runs for the sake of `onError`. */
export interface FailureWatcher {
  /** The run whose failure `onError` is being called for right now. */
  readonly reportingFor: Run | undefined;
  onListenerResult(result: unknown, entry: Entry, name: unknown): void;
  onAsyncStart(promise: Promise<unknown>, run?: Run): void;
  onClose(run: Run): void;
}

/** What hears of each run for the sake of `replay`. */
export interface RunObserver {
  /** Before any run of the name looks for its callbacks, `emit` included. */
  beforeUse(name: Key): void;
  /** Whether the other two have anything to do for this name. */
  follows(name: Key): boolean;
  onOpen(run: Run): void;
  onClose(run: Run): void;
}

/** The actions or the filters of an engine. */
export class Registry implements CoreRegistry {
  revision = 0;
  observers: readonly TableObserver[];
  resolver: ChainResolver | undefined = undefined;
  readonly counts: RunCounts;
  /** The engine again, under the core's word for it. */
  readonly stack: RunStack;

  // Only a `Hooks` sets these.
  updateNext: CoreRegistry['updateNext'] = undefined;
  skipsAwaitIn: CoreRegistry['skipsAwaitIn'] = undefined;
  /** Throws for a name that the methods of `Hooks` must refuse. */
  checkName: ((name: Key) => void) | undefined = undefined;
  /** The other names that a callback is looked for under, when it is removed. */
  relatedNames: ((name: Key) => Key[]) | undefined = undefined;
  runObserver: RunObserver | undefined = undefined;
  /** Whether its settings now add one to the table's `specialCount`. See `countSettings`. */
  hasSpecialSettings = false;

  constructor(
    readonly kind: Kind,
    readonly table: Table,
    readonly engine: Engine,
    idle: Set<HookState>,
  ) {
    this.stack = engine;
    this.counts = new RunCounts(table, idle);
    this.observers = [this.counts];
    // This is how a table finds its engine again.
    hide(table, 'registry', this);
  }
}

export class Engine implements RunStack {
  readonly action: Registry;
  readonly filter: Registry;
  readonly guard = new RecursionGuard();
  top: Run | undefined = undefined;
  defaultPriority = DEFAULT_PRIORITY;
  /** For the JIT: how many async runs have been started inside other runs, to which they keep a link. */
  nestedAsyncRuns = 0;

  // Only a `Hooks` sets these.
  hooks: object | undefined = undefined;
  invokeSync: Invoke | undefined = undefined;
  invokeAsync: Invoke | undefined = undefined;
  /** For the JIT: the interceptors that act only on a throw, a promise or a lost value. */
  resultInterceptors: readonly Interceptor[] = [];
  /** For the JIT: whether `trace`, `intercept` or `drainTimeout` must see every call. */
  interceptsEveryCall = false;
  /** Gives the chain that `emit` should run in place of this one. */
  interceptEmit: ((chain: Chain, name: Key) => Chain) | undefined = undefined;
  /** Finds the run and the entry that the current async context belongs to. */
  carriedStep: (() => Step | undefined) | undefined = undefined;
  failureWatcher: FailureWatcher | undefined = undefined;
  /** Hears of each async run for the sake of `drainTimeout`. */
  asyncRunObserver: Pick<RunObserver, 'onOpen' | 'onClose'> | undefined = undefined;

  constructor(actions = new Table()) {
    const filters = actions.filters ?? new Table();
    // The two registries share one limit on the counted names that have no callbacks.
    const idle = new Set<HookState>();
    this.action = new Registry('action', actions, this, idle);
    this.filter = new Registry('filter', filters, this, idle);
    function linkFilters(): void {
      actions.filters = filters.size > 0 ? filters : undefined;
    }
    observe(this.filter, { added: linkFilters, removed: linkFilters });
  }

  onOpen(run: Run): void {
    // Most runs are synchronous and inside no other, and need no bookkeeping.
    const isAlone =
      run.parent === undefined && run.isAsync === false && this.carriedStep === undefined;
    if (!isAlone) this.beginNestedOrAsync(run);
  }

  onThrow(run: Run, entry: Entry | undefined, error: unknown): unknown {
    return this.guard.explainOverflow(run, entry, error);
  }

  onClose(run: Run): void {
    this.action.runObserver?.onClose(run);
    // The outermost run of a cycle is neither nested nor async, and has the cycle to report.
    if (run.parent !== undefined || run.isAsync || this.guard.hasSeenCycle)
      this.endNestedOrAsync(run);
  }

  private beginNestedOrAsync(run: Run): void {
    if (run.parent === undefined && this.carriedStep !== undefined) {
      const step = this.carriedStep();
      run.parent = step?.run;
      run.parentEntry = step?.entry;
    }
    if (run.parent !== undefined) this.guard.open(run);
    if (!run.isAsync) return;
    if (run.parent !== undefined) this.nestedAsyncRuns++;
    this[run.registry.kind].counts.addPending(run.name, 1);
    this.asyncRunObserver?.onOpen(run);
  }

  private endNestedOrAsync(run: Run): void {
    if (run.parent !== undefined) this.guard.close(run);
    this.failureWatcher?.onClose(run);
    if (!run.isAsync) return;
    this[run.registry.kind].counts.addPending(run.name, -1);
    this.asyncRunObserver?.onClose(run);
    // A timer that a callback started may keep the run, through the async context, for ever.
    run.args = [];
    run.entries = NO_ENTRIES;
    run.entry = run.outcome = run.resume = undefined;
  }
}

/** The engine of a table of actions, if something has needed one. */
export function existingEngine(actions: Table): Engine | undefined {
  return actions.registry?.engine;
}

/** The same, made if there is none. */
export function engineOf(actions: Table): Engine {
  return existingEngine(actions) ?? new Engine(actions);
}

/** The core knows a run's engine only as its stack. */
export function engineOfRun({ registry }: Run): Engine {
  return registry.stack as Engine;
}

/** Makes the engine if need be. Only a table of actions can be without one. */
export function registryOf(table: Table): Registry {
  return table.registry ?? engineOf(table).action;
}
