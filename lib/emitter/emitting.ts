// What Node adds around a run: the rules of `error`, and captured rejections.
import { ON_RESULT } from '../core/stop.js';
import { defer, statics, throwUnhandled } from './node/host.js';
import { ACTIONS, type Emitter } from './state.js';

export function beforeRun(emitter: Emitter, name: unknown, args: unknown[]): void {
  if (name === 'error' && emitter[ACTIONS]?.size(statics.errorMonitor))
    emitter.emit(statics.errorMonitor, ...args);
}

/** Ends a run that had no listeners. */
export function unheard(emitter: Emitter, name: unknown, args: unknown[]): false {
  return name === 'error' && throwUnhandled(args[0], emitter);
}

/** The `ON_RESULT` handler of an emitter that captures rejections. */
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
    this[ON_RESULT] = undefined;
    try {
      this.emit('error', error);
    } finally {
      this[ON_RESULT] = captureRejection;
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
