export { EventEmitter, EventEmitter as default } from './emitter/on-node.js';
export * from './emitter/helpers.js';

export type { Abortable } from './emitter/types/statics.js';
export type { EventEmitterOptions } from './emitter/types/events.js';
export type { ListenersOnly } from './emitter/types/emitter.js';

export type {} from './types.js';
