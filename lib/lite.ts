import { EventEmitter as Emitter } from './lite/emitter.js';
import type { Untyped } from './hooks/types.js';
import type { LiteClass, LiteEmitter } from './lite/types.js';

export { stop } from './core/stop.js';

/** An emitter with priorities and filters, for pages. Its programs also run on `hookrail`. */
export const EventEmitter = Emitter as unknown as LiteClass;

/** An emitter with priorities and filters. The optional maps go from a name to its arguments. */
export type EventEmitter<Events = Untyped, Filters = Untyped> = LiteEmitter<Events, Filters>;

export default EventEmitter;

// Exports nothing. It makes a user's compiler load `types.ts`, which says why.
export type {} from './types.js';
