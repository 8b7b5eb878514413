// If `eventemitter3` is an alias of hookrail, `loadedBase` gets these unfinished exports.
// It knows them by this key.
module.exports.hooksOf = undefined;

import {
  ALL,
  EventEmitter as Class,
  DEFAULT_PRIORITY,
  DESTRUCT,
  Hooks,
  hooksOf,
  pattern,
  Plugins,
  stop,
} from '../index.js';
import type * as api from '../index.js';
import type { HookName, MainModule, Untyped } from '../types.js';
import { asModule } from './as-module.cjs';

/** Node's emitter with priorities and filters, as a subclass of eventemitter3's class. */
const EventEmitter: MainModule = asModule(Class, {
  ALL,
  DEFAULT_PRIORITY,
  DESTRUCT,
  Hooks,
  hooksOf,
  pattern,
  Plugins,
  stop,
} as const);

type EventEmitter<Events = Untyped, Filters = Untyped> = api.EventEmitter<Events, Filters>;

declare namespace EventEmitter {
  export type Abortable = api.Abortable;
  export type ActionSettings<Name = HookName> = api.ActionSettings<Name>;
  export type Call = api.Call;
  export type CallbackOptions = api.CallbackOptions;
  export type Descriptor = api.Descriptor;
  export type ErrorCode = api.ErrorCode;
  export type EventEmitter<Events = Untyped, Filters = Untyped> = api.EventEmitter<Events, Filters>;
  export type EventEmitterAsyncResource = api.EventEmitterAsyncResource;
  export type EventEmitterOptions<Events = Untyped, Filters = Untyped> = api.EventEmitterOptions<
    Events,
    Filters
  >;
  export type ArgumentMap<Events> = api.EventEmitter.ArgumentMap<Events>;
  export type EventArgs<Events, Name> = api.EventEmitter.EventArgs<Events, Name>;
  export type EventListener<Events, Name> = api.EventEmitter.EventListener<Events, Name>;
  export type EventNames<Events> = api.EventEmitter.EventNames<Events>;
  export type ListenerFn<Args extends unknown[] = Untyped[]> = api.EventEmitter.ListenerFn<Args>;
  export type ValidEventTypes = api.EventEmitter.ValidEventTypes;
  export type Explanation<Value = unknown> = api.Explanation<Value>;
  export type FilterSettings<Name = HookName> = api.FilterSettings<Name>;
  export type HookrailError = api.HookrailError;
  export type Hooks<Actions = Untyped, Filters = Untyped> = api.Hooks<Actions, Filters>;
  export type HooksOptions = api.HooksOptions;
  export type ListenersOnly = api.ListenersOnly;
  export type Plugin<Actions = Untyped, Filters = Untyped> = api.Plugin<Actions, Filters>;
  export type Plugins<Actions = Untyped, Filters = Untyped> = api.Plugins<Actions, Filters>;
  export type PluginsOptions = api.PluginsOptions;
  export type PluginStatus = api.PluginStatus;
  export type Remover = api.Remover;
  export type Scope<Actions = Untyped, Filters = Untyped> = api.Scope<Actions, Filters>;
  export type Stop<Value = never> = api.Stop<Value>;
  export type TraceRecord = api.TraceRecord;
}

export = EventEmitter;
