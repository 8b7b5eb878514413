// The `onError` option: a callback's failure is reported, and its run goes on without its result.
import type { Entry } from '../core/entry.js';
import type { Interceptor } from '../core/interceptors.js';
import { keyOf } from '../core/names.js';
import { NO_RESULT, type Run } from '../core/run.js';
import { descriptorIn, descriptorOf, type Descriptor } from '../engine/callbacks/descriptors.js';
import type { Engine } from '../engine/engine.js';
import { currentRun } from '../engine/runs/current.js';
import { cycleAround, cycleBegunBy } from '../engine/runs/recursion/cycles.js';
import { isRecursion } from '../engine/runs/recursion/thrown.js';
import { isThenable } from '../util/thenables.js';
import { callOrWarn, catchRejection, isPromise, warnIfRejected } from '../util/unawaited.js';

export type ErrorHandler = (error: unknown, descriptor: Descriptor) => unknown;

export class Isolation {
  reportingFor: Run | undefined = undefined;
  /** The promises of the async runs that callbacks have started. */
  private readonly promises = new Map<Run, Promise<unknown>>();

  constructor(
    private readonly onError: ErrorHandler,
    private readonly engine: Engine,
  ) {}

  readonly interceptor: Interceptor = (next) => (run, entry, self, args) => {
    try {
      const result = next(run, entry, self, args);
      if (typeof result !== 'object' && typeof result !== 'function') return result;
      return this.watch(run, entry, result);
    } catch (error) {
      return this.report(run, entry, error);
    }
  };

  /** `emit` does not wait for a listener's promise either. */
  onListenerResult(result: unknown, entry: Entry, name: unknown): void {
    if (!isPromise(result)) return;
    const descriptor = descriptorOf('action', keyOf(name), entry);
    catchRejection(result, (error) => this.reportLate(error, descriptor));
  }

  /**
   * A callback may start an async run and not await it. If that run fails, as one in a cycle does,
   * the process must live. The handler waits for the run's end, or it would cut async stack traces short.
   */
  onAsyncStart(promise: Promise<unknown>, run?: Run): void {
    if (currentRun(this.engine) === undefined) return;
    if (run?.isOpen) this.promises.set(run, promise);
    else promise.catch(() => {});
  }

  /** Also reports the cycles that began in the run and whose error a callback kept to itself. */
  onClose(run: Run): void {
    if (run.isAsync) {
      this.promises.get(run)?.catch(() => {});
      this.promises.delete(run);
    }
    if (run.cyclesBegun === undefined) return;
    for (const [entry, { error, isReported }] of run.cyclesBegun) {
      if (entry && !isReported) this.reportLate(error, descriptorIn(run, entry));
    }
  }

  private watch(run: Run, entry: Entry, result: unknown): unknown {
    if (run.isAsync) {
      if (!isThenable(result)) return result;
      return Promise.resolve(result).then(undefined, (error) => this.report(run, entry, error));
    }
    // A filter that passes on the promise that it was given is not to blame for it.
    if (!isPromise(result) || (run.isFilter && result === run.args[0])) return result;
    const descriptor = descriptorIn(run, entry);
    // `onClose` reports a cycle, once.
    const isInCycle = (cycleBegunBy(run, entry) ?? cycleAround(run)) !== undefined;
    catchRejection(result, (error) => {
      if (!isInCycle || !isRecursion(error)) this.reportLate(error, descriptor);
    });
    return result;
  }

  private report(run: Run, entry: Entry, thrown: unknown): unknown {
    const error = this.engine.guard.explainOverflow(run, entry, thrown);
    const isCycleError = isRecursion(error);
    // Only the outermost run of a cycle goes on.
    if (isCycleError && cycleAround(run)) throw error;
    const cycle = isCycleError ? cycleBegunBy(run, entry) : undefined;
    if (cycle) cycle.isReported = true;
    const handled = this.callOnError(run, cycle?.error ?? error, descriptorIn(run, entry));
    if (run.isAsync && isThenable(handled)) return Promise.resolve(handled).then(() => NO_RESULT);
    warnIfRejected('onError', handled);
    return NO_RESULT;
  }

  /** `onError` is no callback of an async run, whether the failure came at once or later. */
  private callOnError(run: Run, error: unknown, descriptor: Descriptor): unknown {
    const { onError, engine, reportingFor } = this;
    const { top } = engine;
    this.reportingFor = run;
    if (run.isAsync && top === run) engine.top = run.below;
    try {
      return onError(error, descriptor);
    } finally {
      engine.top = top;
      this.reportingFor = reportingFor;
    }
  }

  private reportLate(error: unknown, descriptor: Descriptor): void {
    const { onError } = this;
    callOrWarn('onError', () => onError(error, descriptor));
  }
}
