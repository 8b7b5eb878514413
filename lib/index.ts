export { EventEmitter, EventEmitter as default } from './emitter/on-eventemitter3.js';
export * from './emitter/helpers.js';
export { hooksOf } from './emitter/hooks-of.js';
export { Hooks } from './hooks/hooks.js';
export { Plugins } from './hooks/plugins.js';
export { DEFAULT_PRIORITY } from './core/core.js';
export { ALL, DESTRUCT } from './core/names.js';
export { stop } from './core/stop.js';

export type { CallbackOptions } from './core/options.js';
export type { Stop } from './core/stop.js';
export type { Abortable } from './emitter/statics.js';
export type { EventEmitterOptions } from './emitter/types.js';
export type { Descriptor } from './core/descriptor.js';
export type { Explanation } from './hooks/explanation.js';
export type { HooksOptions } from './hooks/hooks.js';
export type { Plugin } from './hooks/plugin.js';
export type { Scope } from './hooks/scope.js';
export type { TraceRecord } from './hooks/trace.js';
