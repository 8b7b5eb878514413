import * as eventemitter3 from 'eventemitter3';
import { codedError } from '../core/errors.js';
import type { Action, ArgsOf, NameIn, Untyped } from '../hooks/types.js';
import type { EventEmitter as Instance, EventEmitterClass } from './types/emitter.js';
import { defineEmitter } from './define.js';
import type { Abortable as AbortableOptions } from './types/statics.js';
import type { ReservedEvents } from './types/events.js';

/** The class, with what it keeps from eventemitter3. */
export interface Emitter3Class extends EventEmitterClass {
  /** The class again, as in Node. */
  readonly EventEmitter: Emitter3Class;
  /** From eventemitter3. Names are never prefixed. Untyped, so that a subclass may have its own. */
  prefixed: Untyped;
}

function loadedBase(): typeof eventemitter3.default {
  // With `eventemitter3` aliased to hookrail, the import is our own entry, which has not loaded yet.
  if ('hooksOf' in eventemitter3) {
    const message =
      'hookrail extends eventemitter3, so eventemitter3 cannot be an alias of hookrail. Remove the alias, and change the imports of your own code instead';
    throw codedError(Error, 'ERR_HOOKRAIL_ALIAS', message);
  }
  if (typeof eventemitter3.default === 'function') return eventemitter3.default;
  const message = 'hookrail extends eventemitter3, which did not load. It is a CommonJS package';
  throw codedError(Error, 'ERR_HOOKRAIL_DEPENDENCY', message);
}

/** Node's emitter with priorities and filters, as a subclass of eventemitter3's class. */
export const EventEmitter = defineEmitter(loadedBase()) as Emitter3Class;

/** Node's emitter with priorities and filters. The optional maps go from a name to its arguments. */
export type EventEmitter<Events = Untyped, Filters = Untyped> = Instance<Events, Filters>;

/** The types that Node's class carries as a namespace. */
export declare namespace EventEmitter {
  /** An emitter. */
  export type EventEmitter<Events = Untyped, Filters = Untyped> = Instance<Events, Filters>;
  /** Options that take an `AbortSignal`. */
  export type Abortable = AbortableOptions;
  /** From eventemitter3: what a map or a union of names may be. */
  export type ValidEventTypes = string | symbol | object;
  /** From eventemitter3: the names in a map. */
  export type EventNames<Events> = NameIn<Events>;
  /** From eventemitter3: a listener of an event. */
  export type EventListener<Events, Name> = Action<Events, Name, ReservedEvents>;
  /** From eventemitter3: the arguments of an event. */
  export type EventArgs<Events, Name> = ArgsOf<Events, Name>;
  /** From eventemitter3: for each name in a map, its arguments. */
  export type ArgumentMap<Events> = { [Name in keyof Events]: ArgsOf<Events, Name> };
  /** From eventemitter3: a listener with these arguments. */
  export type ListenerFn<Args extends unknown[] = Untyped[]> = (...args: Args) => void;
}
