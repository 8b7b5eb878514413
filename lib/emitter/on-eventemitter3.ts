import EventEmitter3 from 'eventemitter3';
import type { Untyped } from '../hooks/types.js';
import type { EventEmitter as Instance, EventEmitterClass } from './class-type.js';
import { defineEmitter } from './define.js';
import type { Abortable as AbortableOptions } from './statics.js';

/** The class, with what it keeps from eventemitter3. */
export interface Emitter3Class extends EventEmitterClass {
  /** The class again, as in Node. */
  readonly EventEmitter: Emitter3Class;
  /** From eventemitter3. Names are never prefixed. */
  prefixed: string | boolean;
}

/** Node's emitter with priorities and filters, as a subclass of eventemitter3's class. */
export const EventEmitter = defineEmitter(EventEmitter3) as Emitter3Class;

/** Node's emitter with priorities and filters. The optional maps go from a name to its arguments. */
export type EventEmitter<Events = Untyped, Filters = Untyped> = Instance<Events, Filters>;

/** The types that Node's class carries as a namespace. */
export declare namespace EventEmitter {
  /** An emitter. */
  export type EventEmitter<Events = Untyped, Filters = Untyped> = Instance<Events, Filters>;
  /** Options that take an `AbortSignal`. */
  export type Abortable = AbortableOptions;
}
