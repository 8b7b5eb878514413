// The module-level exports of `node:events`.
import { init as initEmitter } from './constructor.js';
import { statics as borrowed } from './node-internals/borrowed.js';
import type { AsyncResourceEmitter, Statics } from './types/statics.js';

const statics = borrowed as Statics;

export { captureRejectionSymbol, errorMonitor } from './symbols.js';

/** The default listener limit at load time. `EventEmitter.defaultMaxListeners` is the live one. */
export const defaultMaxListeners: number = statics.defaultMaxListeners;
/** The default at load time. `EventEmitter.captureRejections` is the live one. */
export const captureRejections: boolean = statics.captureRejections;
/** Whether Node's `domain` module was loaded first. */
export const usingDomains: boolean = statics.usingDomains;
/** Sets up an emitter. The constructor calls it, as Node's does. */
export const init = initEmitter as (this: unknown, options?: object) => void;
/** Resolves to the arguments of the next such event, or rejects on `error`. */
export const once: Statics['once'] = statics.once;
/** Iterates over the arguments of each such event. */
export const on: Statics['on'] = statics.on;
/** How many listeners the event has. */
export const listenerCount: Statics['listenerCount'] = statics.listenerCount;
/** The listeners of an event. */
export const getEventListeners: Statics['getEventListeners'] = statics.getEventListeners;
/** The listener count above which an emitter warns. */
export const getMaxListeners: Statics['getMaxListeners'] = statics.getMaxListeners;
/** Sets that count for these emitters, or with none the default. */
export const setMaxListeners: Statics['setMaxListeners'] = statics.setMaxListeners;
/** Listens once for an abort. Disposing the result stops listening. */
export const addAbortListener: Statics['addAbortListener'] = statics.addAbortListener;
/** Node's own `EventEmitterAsyncResource`, which has no hookrail feature. Node only. */
export const EventEmitterAsyncResource: Statics['EventEmitterAsyncResource'] =
  statics.EventEmitterAsyncResource;
/** An instance of Node's `EventEmitterAsyncResource`. */
export type EventEmitterAsyncResource = AsyncResourceEmitter;
