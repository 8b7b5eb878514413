import type { Core } from '../core/core.js';
import type { Entry } from '../core/entry.js';
import { codedError, show } from '../core/errors.js';
import { invoke, isPipeline, type Run } from '../core/run.js';
import { finalValue, isStop } from '../core/stop.js';
import { descriptorOf, labelOf, type Descriptor } from './descriptor.js';

/** One call of a callback. */
export interface TraceRecord extends Descriptor {
  /** The value that a filter got, or the array of arguments that an action got. */
  input: unknown;
  /** What it returned, awaited in an async run. For a filter that stopped, the final value. */
  output: unknown;
  /** How long it took, with any runs nested in it. */
  durationMs: number;
  /** What it threw, or `undefined`. */
  error: unknown;
}

export type ErrorHandler = (error: unknown, descriptor: Descriptor) => unknown;

type Outcome = { output?: unknown; error?: unknown; failed?: boolean };

/** `onError`, `strict` and tracing. It stands between a run and its callbacks only while one is in use. */
export class Supervisor {
  private readonly tracers = new Set<(record: TraceRecord) => void>();

  constructor(
    private readonly core: Core,
    private readonly strict: boolean,
    private readonly onError: ErrorHandler | undefined,
  ) {
    this.attach();
  }

  trace(listener: (record: TraceRecord) => void): () => void {
    // Its own function, so that the same listener given twice is two traces.
    const tracer = (record: TraceRecord): void => listener(record);
    this.tracers.add(tracer);
    this.attach();
    return () => {
      this.tracers.delete(tracer);
      this.attach();
    };
  }

  private attach(): void {
    const needed = this.strict || this.onError !== undefined || this.tracers.size > 0;
    this.core.supervisor = needed ? (run, entry) => this.call(run, entry) : undefined;
  }

  private call(run: Run, entry: Entry): unknown {
    // A skipped run never reaches the callback, so there is nothing to check or report.
    if (entry.details?.skip) return invoke(run, entry);

    const isOutermost = this.core.depth === 1 && this.core.calling?.outer === undefined;
    const start = this.tracers.size > 0 ? performance.now() : undefined;
    const settle = (outcome: Outcome): unknown => {
      if (start !== undefined) this.report(run, entry, outcome, performance.now() - start);
      return outcome.failed ? this.isolate(run, entry, outcome.error, isOutermost) : outcome.output;
    };
    const fail = (error: unknown): unknown => settle({ error, failed: true });
    const succeed = (output: unknown): unknown => {
      const error = this.strict && violation(run, entry, output);
      return error ? fail(error) : settle({ output });
    };

    let result: unknown;
    try {
      result = invoke(run, entry);
    } catch (error) {
      return fail(error);
    }
    if (!isThenable(result)) return succeed(result);
    if (run.isAsync) return Promise.resolve(result).then(succeed, fail);
    this.watchUnawaited(run, entry, result);
    return succeed(result);
  }

  /** A synchronous run does not wait for a promise, whose rejection would then end the process. */
  private watchUnawaited(run: Run, entry: Entry, promise: PromiseLike<unknown>): void {
    const { onError } = this;
    if (this.strict) {
      // The run fails for this callback already.
      promise.then(undefined, () => {});
    } else if (onError && !isPipeline(run)) {
      promise.then(undefined, (error) => onError(error, descriptorOf(run.kind, run.name, entry)));
    }
  }

  private report(run: Run, entry: Entry, { output, error }: Outcome, durationMs: number): void {
    const record: TraceRecord = {
      ...descriptorOf(run.kind, run.name, entry),
      input: isPipeline(run) ? run.args[0] : [...run.args],
      output: isStop(output) ? finalValue(output, keptValue(run)) : output,
      durationMs,
      error,
    };
    for (const tracer of [...this.tracers]) tracer(record);
  }

  private isolate(run: Run, entry: Entry, error: unknown, isOutermost: boolean): unknown {
    const { onError } = this;
    // Going on inside a cycle would enter it again from every level, which never ends.
    if (!onError || (isRecursion(error) && !isOutermost)) throw error;
    const handled = onError(error, descriptorOf(run.kind, run.name, entry));
    const kept = keptValue(run);
    return run.isAsync ? Promise.resolve(handled).then(() => kept) : kept;
  }
}

function keptValue(run: Run): unknown {
  return isPipeline(run) ? run.args[0] : undefined;
}

/** The error for a result that `strict` forbids. */
function violation(run: Run, entry: Entry, output: unknown): Error | undefined {
  const lostValue = output === undefined && keptValue(run) !== undefined;
  if (!lostValue && (run.isAsync || !isThenable(output))) return undefined;
  const label = labelOf(descriptorOf(run.kind, run.name, entry));
  const fault = lostValue
    ? 'undefined for a defined value. Return the value, changed or not'
    : 'a promise to a synchronous run. Use the async form of the run';
  const message = `The ${run.kind} ${show(label)} of hook ${show(run.name)} returned ${fault}`;
  return codedError(TypeError, 'ERR_INVALID_RETURN_VALUE', message);
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

function isRecursion(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.some(isRecursion);
  return (error as { code?: unknown } | undefined)?.code === 'ERR_HOOK_RECURSION';
}
