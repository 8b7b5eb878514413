import { nodeEvents } from '#host';
import type { Untyped } from '../hooks/types.js';
import type { EventEmitter as Instance, EventEmitterClass } from './types/emitter.js';
import { defineEmitter } from './define.js';
import type { Abortable as AbortableOptions } from './types/statics.js';

// The fallback lets a browser bundle alias `events` to this entry too.
const Base = nodeEvents ?? class {};

/** Node's emitter with priorities and filters, as a subclass of Node's own class. */
export const EventEmitter = defineEmitter(Base) as EventEmitterClass;

/** Node's emitter with priorities and filters. The optional maps go from a name to its arguments. */
export type EventEmitter<Events = Untyped, Filters = Untyped> = Instance<Events, Filters>;

/** The types that Node's class carries as a namespace. */
export declare namespace EventEmitter {
  /** An emitter. */
  export type EventEmitter<Events = Untyped, Filters = Untyped> = Instance<Events, Filters>;
  /** Options that take an `AbortSignal`. */
  export type Abortable = AbortableOptions;
}

// Code that has `events` aliased still expects a stream to be an `EventEmitter`.
Object.defineProperty(EventEmitter, Symbol.hasInstance, {
  configurable: true,
  value(this: unknown, candidate: unknown): boolean {
    return Function.prototype[Symbol.hasInstance].call(
      this === EventEmitter ? Base : this,
      candidate,
    );
  },
});
