/* eslint-disable @typescript-eslint/no-explicit-any -- these mirror Node's types */
/* eslint-disable @typescript-eslint/no-unused-vars -- `_Self` and `_Map` are there for the compiler */
import type { Hooks } from '../../hooks/hooks.js';
import type {
  ArgsOf,
  Callback,
  CallbackForEach,
  CallbackOrId,
  Filter,
  FilterName,
  How,
  Named,
  NameIn,
  Untyped,
  ValueOf,
} from '../../hooks/types.js';
import type { Forwarded, InferOrOverride, OrOverride, Overridable } from './overridable.js';
import type { Statics } from './statics.js';
import type {
  EventEmitterOptions,
  EventName,
  AnyFunction,
  HowOrContext,
  Listener,
  Listeners,
  Names,
  PlainArguments,
} from './events.js';

/** Lets the compiler infer a map, and has no say in what is assignable. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Inferable<_Map> {}

// `on` and its relatives have three forms:
//
// 1. The one that calls use.
// 2. The one for a union of subclasses. A union keeps only the generic forms that are identical in all
//    its members, and a result of `this` is not. It cannot replace the first, since `Self` would be
//    the base class in `super.on()`.
// 3. The one that `Parameters` and `bind` read.
//
// A function that is assigned to `on` gets its types from all three, but only if their type parameters
// agree: hence `_Self`. The `this: any` keeps such a function's `this` from being a bare `Self`.

/** Node's methods, with priorities. */
export interface ListenerMethods<Events = Untyped> {
  /**
   * Adds a listener, after others of its priority. `how` is a priority, options or a context.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.on('order', () => console.log('mail'));
   * shop.on('order', () => console.log('reserve'), 1);
   * shop.emit('order');
   * // => reserve
   * // => mail
   */
  on<Name extends EventName<Events>, _Self = unknown>(
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): this;
  on<Name extends EventName<Events>, Self = unknown>(
    this: Self,
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): Self;
  on<Name extends EventName<Events>, _Self = unknown>(
    this: any,
    ...args: PlainArguments<Events, Name>
  ): this;

  /** The same function as `on`. */
  addListener<Name extends EventName<Events>, _Self = unknown>(
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): this;
  addListener<Name extends EventName<Events>, Self = unknown>(
    this: Self,
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): Self;
  addListener<Name extends EventName<Events>, _Self = unknown>(
    this: any,
    ...args: PlainArguments<Events, Name>
  ): this;

  /** Adds a listener, before others of its priority. */
  prependListener<Name extends EventName<Events>, _Self = unknown>(
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): this;
  prependListener<Name extends EventName<Events>, Self = unknown>(
    this: Self,
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): Self;
  prependListener<Name extends EventName<Events>, _Self = unknown>(
    this: any,
    ...args: PlainArguments<Events, Name>
  ): this;

  /**
   * Adds a listener that is removed just before its first call.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.once('order', (item) => console.log(item));
   * shop.emit('order', 'kettle'); // => kettle
   * shop.emit('order', 'teapot');
   */
  once<Name extends EventName<Events>, _Self = unknown>(
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): this;
  once<Name extends EventName<Events>, Self = unknown>(
    this: Self,
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): Self;
  once<Name extends EventName<Events>, _Self = unknown>(
    this: any,
    ...args: PlainArguments<Events, Name>
  ): this;

  /** `once`, before others of its priority. */
  prependOnceListener<Name extends EventName<Events>, _Self = unknown>(
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): this;
  prependOnceListener<Name extends EventName<Events>, Self = unknown>(
    this: Self,
    name: Named<Events, Name>,
    listener: Callback<Listener<Events, Name>>,
    how?: HowOrContext,
    acceptedArgs?: number,
  ): Self;
  prependOnceListener<Name extends EventName<Events>, _Self = unknown>(
    this: any,
    ...args: PlainArguments<Events, Name>
  ): this;

  /**
   * Removes the last listener that matches. With a name alone, removes all of its listeners.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.on('order', () => {}, { id: 'mail' });
   * shop.off('order', 'mail');
   * console.log(shop.listenerCount('order')); // => 0
   */
  off<Name extends EventName<Events>, _Self = unknown>(
    name: Named<Events, Name>,
    listenerOrId?: CallbackOrId | AnyFunction,
    priorityOrContext?: HowOrContext,
    once?: boolean,
  ): this;
  off<Name extends EventName<Events>, Self = unknown>(
    this: Self,
    name: Named<Events, Name>,
    listenerOrId?: CallbackOrId | AnyFunction,
    priorityOrContext?: HowOrContext,
    once?: boolean,
  ): Self;
  off<Name extends EventName<Events>, _Self = unknown>(
    this: any,
    ...args: PlainArguments<Events, Name>
  ): this;

  /** The same function as `off`. */
  removeListener<Name extends EventName<Events>, _Self = unknown>(
    name: Named<Events, Name>,
    listenerOrId?: CallbackOrId | AnyFunction,
    priorityOrContext?: HowOrContext,
    once?: boolean,
  ): this;
  removeListener<Name extends EventName<Events>, Self = unknown>(
    this: Self,
    name: Named<Events, Name>,
    listenerOrId?: CallbackOrId | AnyFunction,
    priorityOrContext?: HowOrContext,
    once?: boolean,
  ): Self;
  removeListener<Name extends EventName<Events>, _Self = unknown>(
    this: any,
    ...args: PlainArguments<Events, Name>
  ): this;

  /** Removes the listeners of a name; with no arguments, of every name. Filters stay. */
  removeAllListeners(name?: EventName<Events>): this;

  /**
   * Calls the listeners in priority order, by Node's rules. Returns whether there were any.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.on('order', (item, count) => console.log(count, item));
   * shop.emit('order', 'cups', 2); // => 2 cups
   */
  emit<Name extends NameIn<Events>>(
    name: Named<Events, Name>,
    ...args: ArgsOf<Events, Name>
  ): boolean;

  // Each of the next three stands twice. The compiler compares a method that has overloads loosely,
  // and that makes a typed emitter assignable to Node's `EventEmitter<Events>`.

  /** The listeners of a name, in run order. */
  listeners<Name extends EventName<Events>>(name: Named<Events, Name>): Listeners<Events, Name>;
  listeners<Name extends EventName<Events>>(name: Named<Events, Name>): Listeners<Events, Name>;

  /** The listeners of a name, with the wrappers that `once` made. */
  rawListeners<Name extends EventName<Events>>(name: Named<Events, Name>): Listeners<Events, Name>;
  rawListeners<Name extends EventName<Events>>(name: Named<Events, Name>): Listeners<Events, Name>;

  /** How many listeners a name has, or how many times it has this one. */
  listenerCount(name: EventName<Events>, listenerOrId?: CallbackOrId | AnyFunction): number;
  listenerCount(name: EventName<Events>, listenerOrId?: CallbackOrId | AnyFunction): number;

  /** The names that have listeners. */
  // Through `this`, or an emitter with more events could not stand in for one with fewer. `Loose` is
  // `never` in a call, and `any` in the comparison with Node's type.
  eventNames<Own, Loose extends never = never>(this: {
    [HookrailKeys.maps]?(events: Own): void;
  }): Names<Own> | Loose;
  eventNames(): (string | symbol)[];

  /** Sets the listener count above which a name gets a leak warning. 0 means no limit. */
  setMaxListeners(limit: number): this;

  /** The listener count above which a name gets a leak warning. */
  getMaxListeners(): number;

  /** If a subclass has this method, it gets the rejections that are captured. */
  [HookrailKeys.rejection]?(error: Error, name: any, ...args: any[]): void;

  /** Never present. It lets `once` and `on` find the map. */
  [HookrailKeys.maps]?(events: Events): void;
}

/** Node's emitter with priorities and filters. The optional maps go from a name to its arguments. */
export interface EventEmitter<Events = Untyped, Filters = Untyped> extends ListenerMethods<Events> {
  /** Never present. It lets `hooksOf` find the maps of a subclass, and keeps unrelated maps apart. */
  [HookrailKeys.maps]?(
    events: Events,
    filters?: Inferable<Filters>,
    name?: FilterName<Filters>,
  ): void;

  /**
   * Like `emit`, as a tracked run: a listener removed meanwhile never runs.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.on('order', () => {});
   * shop.dispatch('order');
   * console.log(hooksOf(shop).didAction('order')); // => 1
   */
  dispatch<Name extends NameIn<Events>, Override extends never = never>(
    name: Named<Events, Name> | Forwarded<Override>,
    ...args: Overridable<ArgsOf<Events, Name>, Override>
  ): boolean | Override;

  /**
   * `dispatch`, awaiting each listener in turn.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.on('order', async (item) => console.log(await item));
   * await shop.dispatchAsync('order', 'kettle'); // => kettle
   */
  dispatchAsync<Name extends NameIn<Events>>(
    name: Named<Events, Name>,
    ...args: ArgsOf<Events, Name>
  ): Promise<boolean>;

  /**
   * Adds a filter to one name or several, unless it is already there.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.add('total', (total) => total + 5, 20);
   * shop.add('total', (total) => total / 2);
   * console.log(shop.trigger('total', 100)); // => 55
   */
  add<Name extends FilterName<Filters>, Override extends never = never>(
    name: InferOrOverride<Named<Filters, Name> | readonly Named<Filters, Name>[], Override>,
    filter: OrOverride<CallbackForEach<Filter<Filters, Name>>, Override>,
    how?: OrOverride<How, Override>,
    acceptedArgs?: OrOverride<number, Override>,
    ...none: OrOverride<undefined, Override>[]
  ): OrOverride<this, Override>;

  /**
   * Removes a filter, at one priority or at all.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.add('total', Math.round).clear('total', Math.round);
   * console.log(shop.trigger('total', 9.5)); // => 9.5
   */
  clear<Override extends never = never>(
    ...args: OrOverride<
      [name: FilterName<Filters>, filterOrId: CallbackOrId, priority?: number],
      Override
    >
  ): OrOverride<this, Override>;

  /**
   * Removes the filters of a name, or of one of its priorities; with no arguments, of every name.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.add('total', Math.round).add('total', String).cancel('total');
   * console.log(shop.trigger('total', 9.5)); // => 9.5
   */
  cancel<Override extends never = never>(
    ...which: OrOverride<[] | [name: FilterName<Filters>, priority?: number], Override>
  ): OrOverride<this, Override>;

  /**
   * Passes a value through the filters of a name, and returns the result.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.add('total', (total, discount) => total - discount);
   * console.log(shop.trigger('total', 100, 30)); // => 70
   */
  trigger<Name extends NameIn<Filters>, Override extends never = never>(
    name: Named<Filters, Name> | Forwarded<Override>,
    ...valueAndArgs: Overridable<ArgsOf<Filters, Name>, Override>
  ): ValueOf<Filters, Name> | Override;

  /**
   * `trigger`, awaiting each filter in turn.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.add('total', async (total) => total + 5);
   * console.log(await shop.triggerAsync('total', 100)); // => 105
   */
  triggerAsync<Name extends NameIn<Filters>>(
    name: Named<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): Promise<Awaited<ValueOf<Filters, Name>>>;
}

// The overloads that calls use. `Overridable` says why they stand apart.
export interface EventEmitter<Events, Filters> {
  /**
   * Like `emit`, as a tracked run: a listener removed meanwhile never runs.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.on('order', () => {});
   * shop.dispatch('order');
   * console.log(hooksOf(shop).didAction('order')); // => 1
   */
  dispatch<Name extends NameIn<Events>, Override extends never = never>(
    name: Named<Events, Name> | Forwarded<Override>,
    ...args: OrOverride<ArgsOf<Events, Name>, Override>
  ): OrOverride<boolean, Override>;

  /**
   * Passes a value through the filters of a name, and returns the result.
   *
   * @example
   * const shop = new EventEmitter();
   * shop.add('total', (total, discount) => total - discount);
   * console.log(shop.trigger('total', 100, 30)); // => 70
   */
  trigger<Name extends NameIn<Filters>, Override extends never = never>(
    name: Named<Filters, Name> | Forwarded<Override>,
    ...valueAndArgs: OrOverride<ArgsOf<Filters, Name>, Override>
  ): OrOverride<ValueOf<Filters, Name>, Override>;
}

/** What `hooksOf` takes: an emitter, also if its type comes from `ListenersOnly`, but not one of Node's. */
export type OwnEmitter<Events, Filters> =
  | EventEmitter<Events, Filters>
  // Node's `off` needs a listener.
  | (ListenerMethods<Events> & { off(name: never): unknown });

/** The class itself. */
export interface EventEmitterClass extends BareClass {
  /** The class again, as in Node. */
  readonly EventEmitter: EventEmitterClass;
}

/**
 * The emitter's class without the seven added methods, for a subclass with, say, a private `add`.
 *
 * @example
 * const Base: ListenersOnly = EventEmitter;
 * class Queue extends Base<{ added: [id: number] }> {
 *   private add(id: number) {
 *     this.emit('added', id);
 *   }
 * }
 */
export interface ListenersOnly extends Statics {
  /** Creates an emitter without a map. */
  new (options?: EventEmitterOptions): ListenerMethods;
  /** Creates an emitter with the given map. */
  new <Events = Untyped>(options?: EventEmitterOptions<Events>): ListenerMethods<Events>;
  /** Creates an emitter without a map. `InstanceType` reads the last form. */
  new (options?: EventEmitterOptions): ListenerMethods;
  /** The methods, which may be copied onto any object. */
  readonly prototype: ListenerMethods;
}

/** For `require`, which takes `EventEmitter` from a module instead, so that it keeps its namespace. */
export interface BareClass extends Statics {
  /** Creates an emitter that shares the callbacks and the maps of these hooks. */
  new <Events = Untyped, Filters = Untyped>(options: {
    hooks: Hooks<Events, Filters>;
    captureRejections?: boolean;
  }): EventEmitter<Events, Filters>;
  // Not generic, or TypeScript would make up maps from wherever the result is assigned.
  /** Creates an emitter without maps. */
  new (options?: EventEmitterOptions): EventEmitter;
  /** Creates an emitter with the given maps. */
  new <Events = Untyped, Filters = Untyped>(
    options?: EventEmitterOptions<Events, Filters>,
  ): EventEmitter<Events, Filters>;
  /** Creates an emitter without maps. `InstanceType` reads the last form. */
  new (options?: EventEmitterOptions): EventEmitter;
  /** The methods, which may be copied onto any object. */
  readonly prototype: EventEmitter;
  /** Sets up an emitter. The constructor calls it, as Node's does. Untyped, so that a subclass may have its own. */
  init: any;
}
