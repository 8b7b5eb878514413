export { EventEmitter, EventEmitter as default } from './emitter/on-eventemitter3.js';
export * from './emitter/helpers.js';
export { hooksOf } from './emitter/hooks-of.js';
export { Hooks } from './hooks/hooks.js';
export { Plugins } from './plugins/plugins.js';
export { DEFAULT_PRIORITY } from './engine/engine.js';
export { ALL, DESTRUCT } from './engine/special-names.js';
export { pattern } from './features/patterns/pattern.js';
export { stop } from './core/stop.js';

export type { CallbackOptions } from './engine/callbacks/options.js';
export type { Stop } from './core/stop.js';
export type { Abortable } from './emitter/types/statics.js';
export type { EventEmitterOptions } from './emitter/types/events.js';
export type { ListenersOnly } from './emitter/types/emitter.js';
export type { Descriptor } from './engine/callbacks/descriptors.js';
export type { Explanation } from './features/explain.js';
export type { HooksOptions } from './hooks/options.js';
export type { Plugin } from './plugins/plugin.js';
export type { Remover } from './hooks/remover.js';
export type { Scope } from './hooks/scope.js';
export type { TraceRecord } from './features/trace.js';
export type { ActionSettings, FilterSettings } from './features/declared-hooks.js';
export type { Call } from './features/intercept.js';
export type { ErrorCode, HookrailError } from './core/errors.js';
export type { PluginsOptions } from './plugins/plugins.js';
export type { PluginStatus } from './plugins/slot.js';

// Exports nothing. It makes a user's compiler load `types.ts`, which says why.
export type {} from './types.js';
