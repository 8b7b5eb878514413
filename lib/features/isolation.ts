// The `onError` option: a callback's failure is reported, and its run goes on without its result.
import { cycleAround, cycleBegunBy, cycleInside, isRecursion } from './recursion/cycles.js';
import type { Entry } from '../core/entry.js';
import type { Frame } from '../core/frame.js';
import type { Frames } from '../core/frames.js';
import type { Interceptor } from '../core/interceptors.js';
import { keyOf } from '../core/names.js';
import { NO_RESULT, type Run } from '../core/run.js';
import { descriptorIn, descriptorOf, type Descriptor } from './descriptors.js';
import { isThenable } from './thenables.js';
import { callOrWarn, catchRejection, isPromise, warnIfRejected } from './unawaited.js';

export type ErrorHandler = (error: unknown, descriptor: Descriptor) => unknown;

export class Isolation {
  constructor(
    private readonly onError: ErrorHandler,
    private readonly frames: Frames,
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

  /** A callback may start a run and not await it. If that turns out to be a cycle, the process must live. */
  onAsyncStart(promise: Promise<unknown>): void {
    if (this.frames.innermost() !== undefined) promise.catch(() => {});
  }

  /** Reports the cycles that began in a run and whose error a callback kept to itself. */
  onClose({ cyclesBegun, hook }: Frame): void {
    for (const [entry, { error, isReported }] of cyclesBegun ?? []) {
      if (entry && !isReported) this.reportLate(error, descriptorOf(hook.kind, hook.name, entry));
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
    const isInCycle = cycleInside(run.frame) !== undefined;
    catchRejection(result, (error) => {
      if (!isInCycle || !isRecursion(error)) this.reportLate(error, descriptor);
    });
    return result;
  }

  private report(run: Run, entry: Entry, thrown: unknown): unknown {
    const error = this.frames.asCycle(run.frame, thrown);
    const isCycleError = isRecursion(error);
    // Only the outermost run of a cycle goes on.
    if (isCycleError && cycleAround(run.frame)) throw error;
    const cycle = isCycleError ? cycleBegunBy(run.frame, run.frame.entry) : undefined;
    if (cycle) cycle.isReported = true;
    const handled = this.callOnError(run, cycle?.error ?? error, descriptorIn(run, entry));
    if (run.isAsync && isThenable(handled)) return Promise.resolve(handled).then(() => NO_RESULT);
    warnIfRejected('onError', handled);
    return NO_RESULT;
  }

  /** `onError` is no callback of an async run, whether the failure came at once or later. */
  private callOnError(run: Run, error: unknown, descriptor: Descriptor): unknown {
    const { onError, frames } = this;
    const { top } = frames;
    if (run.isAsync && top === run.frame) frames.top = top.caller!;
    try {
      return onError(error, descriptor);
    } finally {
      frames.top = top;
    }
  }

  private reportLate(error: unknown, descriptor: Descriptor): void {
    const { onError } = this;
    callOrWarn('onError', () => onError(error, descriptor));
  }
}
