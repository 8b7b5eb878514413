import { ALL, passesValue } from '../features/special-names.js';
import type { Registry } from './core.js';
import { isGone, originalOf, type Entry } from './entry.js';
import type { Frame } from './frame.js';
import { invoke } from './invoke.js';
import type { Key } from './names.js';
import { takeTurn } from '../features/options/registration.js';
import { endsRun, type Runner } from './runner.js';
import { finalValue, isStop } from './stop.js';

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
    const { callback, registration } = entry;
    if (isGone(entry) || (registration !== undefined && !takeTurn(registration))) return NO_RESULT;
    const { core } = this.registry;
    const intercept = this.isAsync ? core.invokeAsync : core.invokeSync;
    if (!intercept) return invoke(callback, registration, this.runner, this.name, ...this.args);
    // A copy, because taking its turn may have changed the entry.
    const due = { callback, priority: this.frame.entry!.priority, registration };
    return intercept(this, due, this.runner, this.args);
  }

  /** Says whether the result ends the run. Throws if it counts as a failure. */
  take(result: unknown): boolean {
    const { args } = this;
    if (result === NO_RESULT) return false;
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

  /** Ends the run with a failure that no interceptor took. */
  fail(failure: unknown): never {
    throw this.registry.core.frames.asCycle(this.frame, failure);
  }
}
