// What a `Hooks` has beyond its engine: its options, and the features that only it can switch on.
import { callEntry, compose, type Interceptor, type Invoke } from '../core/interceptors.js';
import type { Key, Kind } from '../core/names.js';
import type { Run } from '../core/run.js';
import type { Descriptor } from '../engine/callbacks/descriptors.js';
import { removeAllCallbacks } from '../engine/callbacks/removing.js';
import { DEFAULT_PRIORITY, type Engine, type Registry } from '../engine/engine.js';
import { countSettings } from '../engine/table-counts.js';
import { DEFAULT_MAX_DEPTH } from '../engine/runs/recursion/guard.js';
import { carried, carryStep } from '../features/async-context.js';
import { Batch } from '../features/batch.js';
import { DeclaredHooks, type Settings } from '../features/declared-hooks.js';
import { Drain } from '../features/draining/drain.js';
import type { WorkInProgress } from '../features/draining/work.js';
import { interceptEmit, spendWrappers } from '../features/intercept.js';
import { Isolation } from '../features/isolation.js';
import { Replays } from '../features/replay.js';
import { enableSources } from '../features/sources.js';
import { checkResults } from '../features/strict.js';
import { limitTime } from '../features/timeouts.js';
import { traceCalls, type Tracer } from '../features/trace.js';
import { Watchers, type Watcher } from '../features/watch.js';
import { checkedOptions } from '../util/checks.js';
import { keepFromProxies } from '../util/hidden.js';
import { isThenable } from '../util/thenables.js';
import { callOrWarn, warnOfFailure } from '../util/unawaited.js';
import { HOOKS_OPTIONS, type HooksOptions } from './options.js';
import { Shutdown } from './shutdown.js';

// On loading, as `pattern` does, because renames need it and the patterns may be another install's.
enableSources();

/** What is both an option of `Hooks` and a setting of one hook. */
type PerHookOption = keyof HooksOptions & keyof Settings;

export class HooksState {
  readonly action: Registry;
  readonly filter: Registry;
  readonly batch = new Batch();
  readonly shutdown = new Shutdown();
  options: HooksOptions = {};
  /** Made when `drainTimeout` is first set. It stays, since a wait may outlast the option. */
  drain: Drain | undefined = undefined;
  private readonly declared: Record<Kind, DeclaredHooks>;
  private readonly tracers = new Set<Tracer>();
  private readonly userInterceptors = new Set<Interceptor>();
  private isolation: Isolation | undefined = undefined;
  private watchers: Watchers | undefined = undefined;
  private replays: Replays | undefined = undefined;

  constructor(readonly engine: Engine) {
    this.action = engine.action;
    this.filter = engine.filter;
    for (const registry of [this.action, this.filter]) countEveryName(registry);
    this.declared = {
      action: new DeclaredHooks(engine.action),
      filter: new DeclaredHooks(engine.filter),
    };
  }

  /** Changes the options that are given. One that is `undefined` goes back to its default. */
  configure(given: unknown): void {
    const { engine } = this;
    const changes = checkedOptions<HooksOptions>(given, HOOKS_OPTIONS);
    const options = (this.options = { ...this.options, ...changes });
    const { countRuns = true, declaredOnly, asyncContext, onError } = options;

    engine.defaultPriority = options.defaultPriority ?? DEFAULT_PRIORITY;
    engine.guard.maxDepth = options.maxDepth ?? DEFAULT_MAX_DEPTH;
    engine.carriedStep = asyncContext && (() => carried(asyncContext, engine));
    if ('onError' in changes) {
      this.isolation = onError && new Isolation(onError, engine);
      engine.failureWatcher = this.isolation;
    }
    for (const registry of [this.action, this.filter]) {
      const declared = this.declared[registry.kind];
      registry.checkName = declaredOnly ? (name) => declared.assertDeclared(name) : undefined;
      if (registry.counts.isCounting !== countRuns) registry.counts.reset();
      registry.counts.isCounting = countRuns;
    }
    this.configureDrain();
    this.applySettings();
  }

  define(kind: Kind, name: Key, given: unknown): void {
    const { replay = false } = this.declared[kind].define(name, given);
    if (replay && !this.replays) {
      this.replays = new Replays(this.action, this.batch, () => this.isolation !== undefined);
      this.action.runObserver = this.replays;
    }
    this[kind].relatedNames ??= (name) => this.declared[kind].relatedNames(name);
    if (kind === 'action') this.replays?.set(name, replay);
    this.applySettings();
  }

  /** Returns a function that stops the tracing. */
  addTracer(tracer: Tracer): () => void {
    this.tracers.add(tracer);
    this.composeInterceptors();
    return () => {
      if (this.tracers.delete(tracer)) this.composeInterceptors();
    };
  }

  /** Returns a function that stops the intercepting. */
  addInterceptor(interceptor: Interceptor): () => void {
    this.userInterceptors.add(interceptor);
    this.applySettings();
    return () => {
      if (this.userInterceptors.delete(interceptor)) this.applySettings();
    };
  }

  addWatcher(watcher: Watcher): () => void {
    return (this.watchers ??= new Watchers([this.action, this.filter], this.batch)).add(watcher);
  }

  reset(): void {
    this.shutdown.endAll(this.drain);
    this.replays?.reset();
    for (const registry of [this.action, this.filter]) removeAllCallbacks(registry, []);
    for (const registry of [this.action, this.filter]) registry.counts.reset();
  }

  /** For a failure that has no run to go through: gives it to `onError`, or else warns of `what`. */
  report(error: unknown, descriptor: Descriptor, what: string): void {
    const { onError } = this.options;
    if (onError) callOrWarn('onError', () => onError(error, descriptor));
    else warnOfFailure(what, error);
  }

  /** What `drainTimeout` keeps track of, while it is set. */
  get work(): WorkInProgress | undefined {
    return this.options.drainTimeout === undefined ? undefined : this.drain!.work;
  }

  private configureDrain(): void {
    const { drainTimeout, asyncContext } = this.options;
    if (drainTimeout === undefined && !this.drain) return;
    this.drain ??= new Drain(this.engine, (...failure) => this.report(...failure, 'Draining'));
    this.drain.configure(drainTimeout, asyncContext);
  }

  private applySettings(): void {
    const { action, filter } = this.declared;
    // `replay`, `intercept` and `drainTimeout` have to hear of every run, even of an `emit`.
    const hearsEveryRun = !!(this.replays || this.userInterceptors.size > 0 || this.work);
    countSettings(this.action, action.hasRenames || hearsEveryRun);
    countSettings(this.filter, filter.hasRenames);
    const skipsAwaitIn = this.isInUse('eager')
      ? (run: Run) => (this.settingOf(run, 'eager') ? isReady : undefined)
      : undefined;
    this.action.skipsAwaitIn = this.filter.skipsAwaitIn = skipsAwaitIn;
    this.composeInterceptors();
  }

  /** Joins the interceptors that are switched on. Each list goes from the outside in. */
  private composeInterceptors(): void {
    const { engine, action, filter, tracers, userInterceptors } = this;
    const { strict = false, asyncContext } = this.options;
    const keepsValue = (run: Run): boolean => this.settingOf(run, 'keepValue') ?? false;

    const isolate = this.isolation?.interceptor;
    const trace = tracers.size > 0 && traceCalls(tracers);
    const check = (strict || this.isInUse('keepValue')) && checkResults(strict, keepsValue);
    const limit = this.isInUse('timeout') && limitTime((run) => this.settingOf(run, 'timeout'));
    const carry = asyncContext && carryStep(asyncContext);
    const users = userInterceptors.size > 0 ? [spendWrappers, ...userInterceptors] : [];
    const track = this.work?.interceptor;

    engine.invokeSync = invokerOf([isolate, trace, check, ...users, track]);
    engine.invokeAsync = invokerOf([isolate, trace, check, limit, carry, ...users, track]);
    const invokeInEmit = invokerOf([...users, track]);
    engine.interceptEmit =
      invokeInEmit && ((chain, name) => interceptEmit(action, invokeInEmit, chain, name));

    // For the JIT. Compiled code that is running takes a change in `revision` as its cue to stop.
    engine.resultInterceptors = present([isolate, check]);
    engine.interceptsEveryCall = tracers.size + users.length > 0 || track !== undefined;
    action.revision++;
    filter.revision++;
  }

  private settingOf<Name extends PerHookOption>(run: Run, name: Name): HooksOptions[Name] {
    const { action, filter } = this.declared;
    const own = (run.registry === this.action ? action : filter).settingsOf(run.name)?.[name];
    return (own ?? this.options[name]) as HooksOptions[Name];
  }

  private isInUse(name: PerHookOption): boolean {
    const { action, filter } = this.declared;
    return !!this.options[name] || action.settingsInUse.has(name) || filter.settingsInUse.has(name);
  }
}

keepFromProxies(HooksState, 'HooksState');

/** Only an emitter with no `Hooks` has a limit on counted names, and observes its table to keep it. */
function countEveryName(registry: Registry): void {
  registry.counts.idle = undefined;
  registry.observers = registry.observers.filter((observer) => observer !== registry.counts);
}

/** An eager run awaits only thenables, and so stays synchronous until it meets one. */
const isReady = (result: unknown): boolean => !isThenable(result);

type MaybeInterceptors = (Interceptor | false | undefined)[];

function present(interceptors: MaybeInterceptors): Interceptor[] {
  return interceptors.filter((each): each is Interceptor => !!each);
}

function invokerOf(candidates: MaybeInterceptors): Invoke | undefined {
  const interceptors = present(candidates);
  return interceptors.length > 0 ? compose(interceptors, callEntry) : undefined;
}
