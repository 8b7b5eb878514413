// What the emitter needs from its runtime, for one that has no Node to borrow it from.
// Browser bundles get this in place of `node/host.ts`.
import { codedError, show } from '../core/errors.js';
import { numberFrom, ofType } from '../core/options.js';
import type { Emitter } from './state.js';
import type { Abortable, Statics } from './statics.js';

export const checkListener = ofType('function');
export const checkCaptureRejections = ofType('boolean');
export const checkMaxListeners = numberFrom(0);

/** Throws for an `error` that nothing handles. */
export function throwUnhandled(context: unknown, emitter: Emitter): false;
export function throwUnhandled(context: unknown): false {
  throw context instanceof Error
    ? context
    : codedError(Error, 'ERR_UNHANDLED_ERROR', `Unhandled error. (${show(context)})`, { context });
}

/** The part of the leak warning that needs Node's `inspect`. */
export const describeLimit: (emitter: Emitter, limit: number) => string = () => '';

export const warn = (warning: Error): void => console.warn(warning);

/** Runs a task outside any promise, so that what it throws is an uncaught exception. */
export const defer = (task: () => void): void => queueMicrotask(task);

let defaultMaxListeners = 10;

export const statics = {
  errorMonitor: Symbol('events.errorMonitor'),
  captureRejectionSymbol: Symbol.for('nodejs.rejection'),
  get defaultMaxListeners(): number {
    return defaultMaxListeners;
  },
  set defaultMaxListeners(limit) {
    checkMaxListeners(limit, 'defaultMaxListeners');
    defaultMaxListeners = limit;
  },
  listenerCount: (emitter: Emitter, name: string): number => emitter.listenerCount(name),
  once,
} as unknown as Statics;

/** An emitter or an `EventTarget`. */
type Target = Record<string, (type: string, listener: unknown) => void>;

function once(source: Target, name: string, { signal }: Abortable = {}): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    const undo: (() => void)[] = [];
    const listen = (target: Target, type: string, settle: (args: unknown[]) => void): void => {
      const listener = (...args: unknown[]): void => {
        undo.forEach((stopListening) => stopListening());
        settle(args);
      };
      target['on' in target ? 'on' : 'addEventListener'](type, listener);
      undo.push(() =>
        target['on' in target ? 'removeListener' : 'removeEventListener'](type, listener),
      );
    };
    const abort = (): void => reject((signal as AbortSignal).reason);

    if (signal?.aborted) return abort();
    if (signal) listen(signal as unknown as Target, 'abort', abort);
    listen(source, name, resolve);
    if (name !== 'error' && 'on' in source) listen(source, 'error', (args) => reject(args[0]));
  });
}
