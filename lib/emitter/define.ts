import { statics } from './node/host.js';
import { init, methods, views } from './node/facade.js';
import type { Emitter } from './state.js';

/** Makes the facade a subclass of `Base`. The constructor of `Base` never runs: the state is ours. */
export function defineEmitter(Base: { prototype: object }): unknown {
  // A function and not a class, because `EventEmitter.call(this)` must work.
  function EventEmitter(this: Emitter, options?: object): void {
    (EventEmitter as unknown as { init: typeof init }).init.call(this, options);
  }
  const { prototype } = EventEmitter;
  // The methods are enumerable, as on Node, for code that copies the prototype.
  Object.assign(prototype, methods, { on: methods.addListener, off: methods.removeListener });
  Object.defineProperties(prototype, views);
  // Descriptors, so that accessors such as `defaultMaxListeners` stay live.
  Object.defineProperties(EventEmitter, Object.getOwnPropertyDescriptors(statics));
  Object.setPrototypeOf(prototype, Base.prototype);
  return Object.setPrototypeOf(Object.assign(EventEmitter, { EventEmitter, init }), Base);
}
