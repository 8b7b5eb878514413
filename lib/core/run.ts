import { ALL, passesValue } from '../features/special-names.js';
import type { Registry } from './core.js';
import { cycleAround, cycleBegunBy, cycleInside, isRecursion } from './cycles.js';
import { descriptorOf, type Descriptor } from '../features/descriptors.js';
import { isGone, originalOf, type Entry } from './entry.js';
import type { Frame } from './frame.js';
import { invoke } from './invoke.js';
import type { Key } from './names.js';
import { takeTurn } from '../features/options/registration.js';
import { endsRun, type Runner } from './runner.js';
import { finalValue, isStop } from './stop.js';
import { catchRejection, isPromise, reportLate, warnIfRejected } from '../features/unawaited.js';

/** Stands for the result of a callback that was not called, or whose result is to be ignored. */
export const NO_RESULT = Symbol.for('hookrail.noResult');

/** The steps of a tracked run through one chain. A loop sets `frame.entry`, `call`s it, then `take`s or `fail`s. */
export class Run {
  /** Whether each result is the next `args[0]`. */
  readonly isFilter: boolean;

  constructor(
    readonly registry: Registry,
    readonly frame: Frame,
    readonly name: Key,
    readonly runner: Runner,
    readonly args: unknown[],
    readonly isAsync: boolean,
  ) {
    this.isFilter = passesValue(registry.kind, name);
  }

  /** The same run, for one of several callbacks that it calls at once. */
  branch(entry: Entry): Run {
    return new Run(
      this.registry,
      this.frame.branch(entry),
      this.name,
      this.runner,
      this.args,
      true,
    );
  }

  call(): unknown {
    const entry = originalOf(this.frame.entry!);
    const { callback, claim } = entry;
    if (isGone(entry) || (claim !== undefined && !takeTurn(claim))) return NO_RESULT;
    const { core } = this.registry;
    const intercept = this.isAsync ? core.invokeAsync : core.invokeSync;
    if (!intercept) return invoke(callback, claim, this.runner, this.name, ...this.args);
    // A copy, because taking its turn may have changed the entry.
    const due = { callback, priority: this.frame.entry!.priority, claim };
    return intercept(this, due, this.runner, this.args);
  }

  /** Says whether the result ends the run. Throws if it counts as a failure. */
  take(result: unknown): boolean {
    const { args } = this;
    if (result === NO_RESULT) return false;
    if (typeof result === 'object' && !this.isAsync) this.checkUnawaited(result);
    const stops = isStop(result);
    if (this.isFilter) args[0] = stops ? finalValue(result, args[0]) : result;
    const { collector } = this.frame;
    if (collector !== undefined && this.name !== ALL) {
      const value = stops ? finalValue(result, undefined) : result;
      return (value !== undefined && collector.take(value)) || stops;
    }
    const isCapturable = result !== undefined && !this.isAsync && this.registry.kind === 'action';
    return isCapturable ? endsRun(result, this.runner, this.name, ...args) : stops;
  }

  /** Reports a failure, or throws it if the run cannot go on. Returns what `onError` did. */
  fail(failure: unknown): unknown {
    const { frame } = this;
    const { onError, frames } = this.registry.core;
    const error = frames.asCycle(frame, failure);
    if (!onError) throw error;
    const isCycleError = isRecursion(error);
    // Only the outermost run of a cycle goes on.
    if (isCycleError && cycleAround(frame)) throw error;
    const cycle = isCycleError ? cycleBegunBy(frame, frame.entry) : undefined;
    if (cycle) cycle.isReported = true;
    const handled = onError(cycle?.error ?? error, this.describe());
    if (!this.isAsync) warnIfRejected('onError', handled);
    return handled;
  }

  private describe(): Descriptor {
    return descriptorOf(this.registry.kind, this.name, this.frame.entry!);
  }

  /** A synchronous run does not wait for a promise, whose rejection would then end the process. */
  private checkUnawaited(result: unknown): void {
    const { onError } = this.registry.core;
    if (!onError || !isPromise(result)) return;
    // A filter that passes on the promise that it was given is not to blame for it.
    if (this.isFilter && result === this.args[0]) return;
    const descriptor = this.describe();
    // `reportCycles` tells of a cycle, once.
    const isInCycle = cycleInside(this.frame) !== undefined;
    catchRejection(result, (error) => {
      if (!isInCycle || !isRecursion(error)) reportLate(onError, error, descriptor);
    });
  }
}

/** Tells `onError` of the cycles that began in a run and whose error a callback kept to itself. */
export function reportCycles({ core, kind }: Registry, { cyclesBegun, hook }: Frame): void {
  for (const [entry, { error, isReported }] of cyclesBegun ?? []) {
    if (entry && !isReported && core.onError)
      reportLate(core.onError, error, descriptorOf(kind, hook.name, entry));
  }
}
