import { printAs } from '#host';
import { summaryOfTable } from '../engine/callbacks/printing.js';
import { INSTALL, MADE_BY } from '../engine/installs.js';
import { INHERITS, init } from './constructor.js';
import { methods } from './methods.js';
import { statics } from './node-internals/borrowed.js';
import { views } from './node-internals/events-view.js';
import { CAPTURE, TABLE, type Emitter } from './state.js';

for (const [name, method] of Object.entries(methods)) {
  Object.defineProperties(method, {
    // Bundlers rename functions, and programs read these names. Redefining one slows V8's reads of
    // the function's properties, so a name that is right is left alone.
    ...(method.name !== name && { name: { value: name } }),
    // For `hooksOf`, on an object that has copied only the methods.
    [MADE_BY]: { value: INSTALL },
    // bluebird's `promisifyAll` would refuse or replace our `xAsync` methods, unless both forms say this.
    ...(/^(dispatch|trigger)/.test(name) && { __isPromisified__: { value: true } }),
  });
}

/** Makes `EventEmitter` a subclass of `Base`. The constructor of `Base` never runs: the state is ours. */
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
  });
  Object.defineProperties(prototype, { ...views, [INHERITS]: { value: true } });
  printAs(prototype, [TABLE, CAPTURE, '_maxListeners'], summaryOf);
  // Descriptors, so that accessors such as `defaultMaxListeners` stay live.
  Object.defineProperties(EventEmitter, Object.getOwnPropertyDescriptors(statics));
  Object.setPrototypeOf(prototype, Base.prototype);
  return Object.setPrototypeOf(Object.assign(EventEmitter, { EventEmitter, init }), Base);
}

function summaryOf(emitter: Emitter): Record<string, unknown> | undefined {
  const table = emitter[TABLE];
  if (!table) return undefined;
  return {
    ...(table.size > 0 && { listeners: summaryOfTable('action', table) }),
    ...(table.filters && { filters: summaryOfTable('filter', table.filters) }),
  };
}
