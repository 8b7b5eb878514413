// What the emitter needs from its runtime. On Node, errors and statics are borrowed, so they are exact.
// A browser bundle gets `../browser-host.ts` in place of this file.
import * as browser from '../browser-host.js';
import { NodeEmitter } from './builtin.js';

function borrowFrom(Node: NonNullable<typeof NodeEmitter>): typeof browser {
  const { length, name, prototype, ...descriptors } = Object.getOwnPropertyDescriptors(Node);
  // Node sets this plain property when `domain` loads, so a copy would go stale.
  const usingDomains = {
    enumerable: true,
    configurable: true,
    get: () => Node.usingDomains,
    set: (value: boolean) => (Node.usingDomains = value),
  };
  return {
    statics: Object.defineProperties(
      {},
      { ...descriptors, usingDomains },
    ) as typeof browser.statics,
    checkListener(listener) {
      if (typeof listener !== 'function') Node.prototype.off.call({}, '', listener);
    },
    checkCaptureRejections: (captureRejections) => Node.init.call({}, { captureRejections }),
    checkMaxListeners: (limit) => Node.prototype.setMaxListeners.call({}, limit),
    // A stand-in without listeners, or Node would call those of `errorMonitor` a second time.
    // It returns only if a domain takes the error.
    throwUnhandled: (error, emitter) =>
      Node.prototype.emit.call(Object.create(emitter, { _events: {} }), 'error', error),
    describeLimit: (emitter, limit) =>
      ` to ${process.getBuiltinModule('util').inspect(emitter, { depth: -1 })}. MaxListeners is ${limit}`,
    warn: (warning) => process.emitWarning(warning),
    defer: (task) => process.nextTick(task),
  };
}

export const {
  statics,
  checkListener,
  checkCaptureRejections,
  checkMaxListeners,
  throwUnhandled,
  describeLimit,
  warn,
  defer,
} = NodeEmitter ? borrowFrom(NodeEmitter) : browser;
