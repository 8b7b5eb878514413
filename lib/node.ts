export { EventEmitter, EventEmitter as default } from './emitter/on-node.js';
export * from './emitter/helpers.js';

export type { Abortable } from './emitter/types/statics.js';
export type { EventEmitterOptions } from './emitter/types/events.js';
export type { ListenersOnly } from './emitter/types/emitter.js';

// Exports nothing. It makes a user's compiler load `types.ts`, which says why.
export type {} from './types.js';
