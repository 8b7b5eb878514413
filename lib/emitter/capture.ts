// What becomes of a promise that a listener returns: `captureRejections`, or else `onError`.
import { defer } from '#host';
import type { OnListenerResult } from '../core/run-emit.js';
import type { Run } from '../core/run.js';
import { existingEngine } from '../engine/engine.js';
import { isCallingAll } from '../engine/runs/all.js';
import { ALL } from '../engine/special-names.js';
import { defaults, statics } from './node-internals/borrowed.js';
import { CAPTURE, TABLE, type Emitter } from './state.js';

export const onListenerResult: OnListenerResult = (result, entry, self, name, ...args) => {
  const emitter = self as Emitter;
  if (emitter[CAPTURE]) emitter[CAPTURE](result, name, args);
  else existingEngine(emitter[TABLE]!)?.failureWatcher?.onListenerResult(result, entry, name);
};

export function onDispatchResult(run: Run, result: unknown): void {
  (run.self as Emitter)[CAPTURE]?.(result, isCallingAll(run) ? ALL : run.name, run.args);
}

/** Turns the rejection of a listener's result into an `error` event. */
export function captureRejection(
  this: Emitter,
  result: unknown,
  name: unknown,
  args: unknown[],
): void {
  const report = (error: unknown): void => {
    const handler: unknown = (this as never)[statics.captureRejectionSymbol];
    if (typeof handler === 'function') return handler.call(this, error, name, ...args);
    // Capturing is off meanwhile, or an async `error` listener that rejects would loop.
    const capture = this[CAPTURE];
    this[CAPTURE] = undefined;
    try {
      this.emit('error', error);
    } finally {
      this[CAPTURE] = capture;
    }
  };
  try {
    const then = (result as Partial<PromiseLike<unknown>> | undefined)?.then;
    if (typeof then === 'function')
      then.call(result, undefined, (error) => defer(() => report(error)));
  } catch (error) {
    this.emit('error', error);
  }
}

export function captureByDefault(
  this: Emitter,
  result: unknown,
  name: unknown,
  args: unknown[],
): void {
  if (defaults.captureRejections) captureRejection.call(this, result, name, args);
}
