import { EventEmitter as Class } from '../node.js';
import type * as api from '../node.js';
import type { NodeModule, Untyped } from '../types.js';
import { asModule } from './as-module.cjs';

/** Node's emitter with priorities and filters, as a subclass of Node's own class. */
const EventEmitter: NodeModule = asModule(Class);

type EventEmitter<Events = Untyped, Filters = Untyped> = api.EventEmitter<Events, Filters>;

declare namespace EventEmitter {
  export type Abortable = api.Abortable;
  export type EventEmitter<Events = Untyped, Filters = Untyped> = api.EventEmitter<Events, Filters>;
  export type EventEmitterAsyncResource = api.EventEmitterAsyncResource;
  export type EventEmitterOptions<Events = Untyped, Filters = Untyped> = api.EventEmitterOptions<
    Events,
    Filters
  >;
  export type ListenersOnly = api.ListenersOnly;
}

export = EventEmitter;
