import { statics } from './node-internals/borrowed.js';

/** Listeners on this symbol see each `error` first, without handling it. */
export const errorMonitor: unique symbol = statics.errorMonitor as never;
/** An emitter's method under this symbol gets its captured rejections. */
export const captureRejectionSymbol: unique symbol = statics.captureRejectionSymbol as never;

/** A key that exists only in types. */
export declare const EVENTS: unique symbol;
