// With `events` aliased, code calls our methods on Node's own emitters, such as streams.
// Those keep their listeners where Node's methods look for them.
import { invalidType } from '../../core/errors.js';
import { NodeEmitter } from './builtin.js';

/** Marks the facade's methods, wherever they are inherited or assigned. */
export const FACADE: unique symbol = Symbol('hookrail');

export function isNative(emitter: object): boolean {
  return !(FACADE in emitter) && NodeEmitter !== undefined && emitter instanceof NodeEmitter;
}

export function notOurEmitter(emitter: unknown): Error {
  return invalidType('emitter', "hookrail's EventEmitter", emitter);
}

/** The same methods, under the same function names, but passing a native emitter to Node's. */
export function passingNativesToNode<Methods extends object>(methods: Methods): Methods {
  const wrapped = Object.entries(methods).map(([name, method]) => ({
    [name](this: object, ...args: unknown[]): unknown {
      const own: unknown = isNative(this) ? NodeEmitter!.prototype[name] : method;
      if (typeof own !== 'function') throw notOurEmitter(this);
      return own.apply(this, args);
    },
  }));
  return Object.assign({}, ...wrapped);
}
