// With `events` aliased to hookrail, code calls our methods on Node's own emitters too, such as streams.
import { nodeEvents } from '#host';
import { MADE_BY } from '../../engine/installs.js';

export function isNative(emitter: object): boolean {
  return !(MADE_BY in emitter) && nodeEvents !== undefined && emitter instanceof nodeEvents;
}

/** Keeps a native emitter's listeners where Node's methods look for them. */
export function callNative(emitter: object, method: string, ...args: unknown[]): never {
  return Reflect.apply(nodeEvents!.prototype[method], emitter, args) as never;
}
