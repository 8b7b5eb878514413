import { now } from '#host';
import type { Core, Tracer } from '../core/core.js';
import type { Descriptor } from '../features/descriptors.js';
import { finalValue, isStop } from '../core/stop.js';
import { callOrWarn } from '../features/unawaited.js';
import { passesValue } from '../features/special-names.js';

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

type Listener = (record: TraceRecord) => unknown;

/** A core has a tracer only while something listens. */
type SharedTracer = Tracer & { listeners: Set<Listener> };

/** Returns a function that stops the tracing. */
export function trace(core: Core, listener: Listener): () => void {
  const { listeners } = (core.tracer ??= createTracer()) as SharedTracer;
  // Its own function, so that the same listener given twice is two traces.
  const own: Listener = (record) => listener(record);
  listeners.add(own);
  return () => {
    if (listeners.delete(own) && listeners.size === 0) core.tracer = undefined;
  };
}

function createTracer(): SharedTracer {
  const listeners = new Set<Listener>();
  const tracer: Tracer = ({ kind, name, callback, priority, id, owner }, args) => {
    const isPipeline = passesValue(kind, name);
    const input = isPipeline ? args[0] : args;
    const start = now();
    return (result, error) => {
      const durationMs = now() - start;
      const output = isStop(result) ? finalValue(result, isPipeline ? input : undefined) : result;
      const record = {
        kind,
        name,
        callback,
        priority,
        id,
        owner,
        input,
        output,
        durationMs,
        error,
      };
      for (const listener of [...listeners]) callOrWarn('A trace listener', () => listener(record));
    };
  };
  return Object.assign(tracer, { listeners });
}
