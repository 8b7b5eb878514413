// `trace`: a record of each call of a callback in a tracked run.
import { now } from '#host';
import type { Interceptor } from '../core/interceptors.js';
import { NO_RESULT, type Run } from '../core/run.js';
import { finalValue, isStop } from '../core/stop.js';
import { descriptorIn, type Descriptor } from '../engine/callbacks/descriptors.js';
import { isCallingAll } from '../engine/runs/all.js';
import { isThenable } from '../util/thenables.js';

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

export interface Tracer {
  /** Hears that a callback is about to be called. */
  onCall?(run: Run): void;
  onRecord(record: TraceRecord, run: Run): void;
}

export function traceCalls(tracers: ReadonlySet<Tracer>): Interceptor {
  return (next) => (run, entry, self, args) => {
    for (const tracer of tracers) tracer.onCall?.(run);
    const { kind, name, callback, priority, id, owner } = descriptorIn(run, entry);
    const isFilter = kind === 'filter' && !isCallingAll(run);
    const input = isFilter ? args[0] : args.slice();
    const start = now();

    function record(result: unknown, error?: unknown): unknown {
      const durationMs = now() - start;
      const kept = isFilter ? input : undefined;
      let output = result;
      if (isStop(result)) output = finalValue(result, kept);
      else if (result === NO_RESULT) output = kept;
      const full = { kind, name, callback, priority, id, owner, input, output, durationMs, error };
      for (const tracer of [...tracers]) tracer.onRecord(full, run);
      return result;
    }
    function recordFailure(error: unknown): never {
      record(undefined, error);
      throw error;
    }

    let result;
    try {
      result = next(run, entry, self, args);
      if (run.isAsync && isThenable(result))
        return Promise.resolve(result).then(record, recordFailure);
    } catch (error) {
      recordFailure(error);
    }
    return record(result);
  };
}
