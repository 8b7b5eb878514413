/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type -- these mirror Node's types */
// The types of Node's statics, written without `@types/node` so that browser projects can use them.
import type { Signal } from '../../engine/callbacks/options.js';
import type { RuntimeSignal } from '../../hooks/types.js';
import type { captureRejectionSymbol, errorMonitor } from '../symbols.js';
import type { EventEmitter } from './emitter.js';
import type { AddedMethod, HelperArgs } from './events.js';
import type { InferOrOverride, OrOverride } from './overridable.js';

/** Any emitter, or an `EventTarget`. */
export type Source =
  | { on(name: any, listener: any): unknown }
  | { addEventListener(name: any, listener: any): unknown };

/** Any source fits. It lets the compiler infer the source's map. */
export type InferMap<Events> = { [HookrailKeys.maps]?(events: Events): void } | Source;

/** Options that take an `AbortSignal`. */
export interface Abortable {
  /** Cancels the operation. */
  signal?: RuntimeSignal | undefined;
}

/** Options of the static `once`. */
export interface OnceOptions {
  /** Cancels the operation. */
  signal?: Signal | undefined;
}

/** Options of the static `on`. */
export interface IteratorOptions extends OnceOptions {
  /** Events that end the iteration. */
  close?: string[] | undefined;
  /** Pause the emitter above this many waiting events. */
  highWaterMark?: number | undefined;
  /** Resume the emitter below this many waiting events. */
  lowWaterMark?: number | undefined;
}

/** Node's emitter that runs its listeners in an async context. It has no hookrail feature. */
export interface AsyncResourceEmitter extends Omit<EventEmitter, AddedMethod> {
  /** The id of its async resource. */
  readonly asyncId: number;
  /** The id of the resource that made it. */
  readonly triggerAsyncId: number;
  /** Its `AsyncResource`. */
  readonly asyncResource: any;
  /** Calls the `destroy` hooks. */
  emitDestroy(): void;
}

/** Node's statics. A browser has all but `EventEmitterAsyncResource` and `usingDomains`. */
export interface Statics {
  /** Listeners on this symbol see each `error` first, without handling it. */
  readonly errorMonitor: typeof errorMonitor;
  /** An emitter's method under this symbol gets its captured rejections. */
  readonly captureRejectionSymbol: typeof captureRejectionSymbol;
  /** The listener count above which an emitter warns, unless it has a limit of its own. */
  defaultMaxListeners: number;
  /** Whether new emitters capture rejections. */
  captureRejections: boolean;
  /** Whether Node's `domain` module is loaded. Untyped, so that a subclass may have its own. */
  usingDomains: any;
  /** Node's own `EventEmitterAsyncResource`. */
  readonly EventEmitterAsyncResource: new (options?: string | object) => AsyncResourceEmitter;
  /** Resolves to the arguments of the next such event, or rejects on `error`. */
  once<
    From extends Source,
    Name extends string | symbol,
    Override extends never = never,
    Events = unknown,
  >(
    this: void,
    source: InferOrOverride<From, Override> & InferMap<Events>,
    name: InferOrOverride<Name, Override>,
    options?: OrOverride<OnceOptions, Override>,
  ): OrOverride<Promise<HelperArgs<From, Events, Name, Override>>, Override>;
  /** Iterates over the arguments of each such event. */
  on<
    From extends Source,
    Name extends string | symbol,
    Override extends never = never,
    Events = unknown,
  >(
    this: void,
    source: InferOrOverride<From, Override> & InferMap<Events>,
    name: InferOrOverride<Name, Override>,
    options?: OrOverride<IteratorOptions, Override>,
  ): OrOverride<AsyncIterableIterator<HelperArgs<From, Events, Name, Override>>, Override>;
  /** How many listeners the event has. */
  listenerCount(this: void, source: Source, name: string | symbol): number;
  /** The listeners of an event. */
  getEventListeners(this: void, source: Source, name: string | symbol): Function[];
  /** The listener count above which `source` warns. */
  getMaxListeners(this: void, source: Source): number;
  /** Sets that count for these sources, or with none the default. */
  setMaxListeners(this: void, limit?: number, ...sources: Source[]): void;
  /** Listens once for an abort. Disposing the result stops listening. */
  addAbortListener(this: void, signal: Signal, listener: (event: any) => void): Disposable;
}
