import { statics } from './node-internals/borrowed.js';

// A library's declarations list every member of a mixin's class, and can write a symbol key only if its
// name is in scope. So the two keys of an emitter are global names. They exist only in types.
declare global {
  interface HookrailKeys {
    /** The type of `captureRejectionSymbol`. */
    readonly rejection: unique symbol;
    /** The key of the member that carries an emitter's maps. */
    readonly maps: unique symbol;
  }
  /** Has no value at run time. */
  var HookrailKeys: HookrailKeys;
}

/** Listeners on this symbol see each `error` first, without handling it. */
export const errorMonitor: unique symbol = statics.errorMonitor as never;
/** An emitter's method under this symbol gets its captured rejections. */
export const captureRejectionSymbol: typeof HookrailKeys.rejection =
  statics.captureRejectionSymbol as never;
