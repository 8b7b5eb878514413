import { EventEmitter as Class, stop } from '../lite.js';
import type { LiteEmitter, LiteModule, Untyped } from '../types.js';
import { asModule } from './as-module.cjs';

/** An emitter with priorities and filters, for pages. Its programs also run on `hookrail`. */
const EventEmitter = asModule(Class, { EventEmitter: Class, stop }) as LiteModule;
// Programs that list the exports of this entry find `default` among them.
Object.defineProperty(EventEmitter, 'default', { enumerable: true });

type EventEmitter<Events = Untyped, Filters = Untyped> = LiteEmitter<Events, Filters>;

declare namespace EventEmitter {
  export type EventEmitter<Events = Untyped, Filters = Untyped> = LiteEmitter<Events, Filters>;
  export type { EventEmitter as default };
}

export = EventEmitter;
