// What becomes of a promise that a listener returns, under `captureRejections`.
import { defer } from '#host';
import { ON_RESULT } from '../core/runner.js';
import { statics } from './node-internals/borrowed.js';
import type { Emitter } from './state.js';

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
    const capture = this[ON_RESULT];
    this[ON_RESULT] = undefined;
    try {
      this.emit('error', error);
    } finally {
      this[ON_RESULT] = capture;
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
  if (statics.captureRejections) captureRejection.call(this, result, name, args);
}
