import { INSTALL, MADE_BY } from '../core/installs.js';
import { init } from './attach.js';
import { statics } from './borrowed.js';
import { methods } from './facade.js';
import type { Emitter } from './state.js';
import { views } from './views.js';

// Bundlers rename functions, and programs read these names.
for (const [name, method] of Object.entries(methods)) {
  Object.defineProperty(method, 'name', { value: name });
  // For `hooksOf`, on an object that has copied only the methods.
  Object.defineProperty(method, MADE_BY, { value: INSTALL });
}

/** Makes the facade a subclass of `Base`. The constructor of `Base` never runs: the state is ours. */
export function defineEmitter(Base: { prototype: object }): unknown {
  // A function and not a class, because `EventEmitter.call(this)` must work.
  function EventEmitter(this: Emitter, options?: object): void {
    (EventEmitter as unknown as { init: typeof init }).init.call(this, options);
  }
  const { prototype } = EventEmitter;
  // The methods are enumerable, as on Node, for code that copies the prototype.
  Object.assign(prototype, methods, {
    on: methods.addListener,
    off: methods.removeListener,
    [MADE_BY]: INSTALL,
    _maxListeners: undefined,
  });
  Object.defineProperties(prototype, views);
  // Descriptors, so that accessors such as `defaultMaxListeners` stay live.
  Object.defineProperties(EventEmitter, Object.getOwnPropertyDescriptors(statics));
  Object.setPrototypeOf(prototype, Base.prototype);
  return Object.setPrototypeOf(Object.assign(EventEmitter, { EventEmitter, init }), Base);
}
