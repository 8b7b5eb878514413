/* eslint-disable @typescript-eslint/no-explicit-any -- without maps, arguments are `any`, as in Node's types */
// The public types of the lite emitter. They refuse what it refuses.
import type { errorMonitor } from '../emitter/symbols.js';
import type {
  Forwarded,
  InferOrOverride,
  OrOverride,
  Overridable,
} from '../emitter/types/overridable.js';
import type { ALL, DESTRUCT } from '../engine/special-names.js';
import type { Pattern } from '../features/patterns/pattern.js';
import type {
  Action,
  ArgsOf,
  Filter,
  IfUntyped,
  NameIn,
  Untyped,
  ValueOf,
} from '../hooks/types.js';

/** Events that need no place in a map. */
export interface LiteReservedEvents {
  error: [error: any];
  newListener: [name: string | symbol, listener: (...args: any[]) => unknown];
  removeListener: [name: string | symbol, listener: (...args: any[]) => unknown];
}

export type LiteEventName<Events> = NameIn<Events> | keyof LiteReservedEvents;
export type LiteListener<Events, Name> = Action<Events, Name, LiteReservedEvents>;

/** A name parameter. Without a map, any name will do but hookrail's own symbols. */
export type Ordinary<Map, Name> = IfUntyped<
  Map,
  Name extends typeof ALL | typeof DESTRUCT | typeof errorMonitor | Pattern ? never : Name,
  Name
>;

/** Any object but a literal, whose keys the compiler reports as unknown, or options with `once`. */
export interface LiteContext {
  readonly constructor: unknown;
  readonly once?: (...args: any[]) => unknown;
}

/** An emitter with priorities and filters. The optional maps go from a name to its arguments. */
export interface LiteEmitter<Events = Untyped, Filters = Untyped> {
  /** Adds a listener, after others of its priority. `how` is a priority or a context. */
  on<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
    listener: LiteListener<Events, Name>,
    how?: number | LiteContext,
  ): this;

  /** The same function as `on`. */
  addListener<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
    listener: LiteListener<Events, Name>,
    how?: number | LiteContext,
  ): this;

  /** Adds a listener, before others of its priority. */
  prependListener<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
    listener: LiteListener<Events, Name>,
    how?: number | LiteContext,
  ): this;

  /** Adds a listener that is removed just before its first call. */
  once<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
    listener: LiteListener<Events, Name>,
    how?: number | LiteContext,
  ): this;

  /** `once`, before others of its priority. */
  prependOnceListener<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
    listener: LiteListener<Events, Name>,
    how?: number | LiteContext,
  ): this;

  /** Removes the last listener that matches. With a name alone, removes all of its listeners. */
  off<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
    listener?: (...args: any[]) => unknown,
    how?: number | LiteContext,
  ): this;

  /** The same function as `off`. */
  removeListener<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
    listener?: (...args: any[]) => unknown,
    how?: number | LiteContext,
  ): this;

  /** Removes the listeners of a name; with no arguments, of every name. Filters stay. */
  removeAllListeners(name?: LiteEventName<Events>): this;

  /** Calls the listeners in priority order, by Node's rules. Returns whether there were any. */
  emit<Name extends NameIn<Events>>(
    name: Ordinary<Events, Name>,
    ...args: ArgsOf<Events, Name>
  ): boolean;

  /** The listeners of a name, in run order. */
  listeners<Name extends LiteEventName<Events>>(
    name: Ordinary<Events, Name>,
  ): LiteListener<Events, Name>[];

  /** How many listeners a name has, or how many times it has this one. */
  listenerCount(name: LiteEventName<Events>, listener?: (...args: any[]) => unknown): number;

  /** The names that have listeners. */
  eventNames(): (string | symbol)[];

  /** Keeps a limit for `getMaxListeners`. This emitter never warns of a leak. */
  setMaxListeners(limit: number): this;

  /** The limit that was set, or 10. */
  getMaxListeners(): number;

  /** Like `emit`, but a listener that is removed meanwhile never runs. */
  dispatch<Name extends NameIn<Events>, Override extends never = never>(
    name: Ordinary<Events, Name> | Forwarded<Override>,
    ...args: Overridable<ArgsOf<Events, Name>, Override>
  ): boolean | Override;

  /** `dispatch`, awaiting each listener in turn. */
  dispatchAsync<Name extends NameIn<Events>>(
    name: Ordinary<Events, Name>,
    ...args: ArgsOf<Events, Name>
  ): Promise<boolean>;

  /** Adds a filter, unless it is already there at that priority. */
  add<Name extends NameIn<Filters>, Override extends never = never>(
    name: InferOrOverride<Ordinary<Filters, Name>, Override>,
    filter: OrOverride<Filter<Filters, Name>, Override>,
    priority?: OrOverride<number, Override>,
    ...none: OrOverride<undefined, Override>[]
  ): OrOverride<this, Override>;

  /** Removes a filter, at one priority or at all. */
  clear<Override extends never = never>(
    ...args: OrOverride<
      [name: NameIn<Filters>, filter: (...args: any[]) => unknown, priority?: number],
      Override
    >
  ): OrOverride<this, Override>;

  /** Removes the filters of a name, or of one of its priorities; with no arguments, of every name. */
  cancel<Override extends never = never>(
    ...which: OrOverride<[] | [name: NameIn<Filters>, priority?: number], Override>
  ): OrOverride<this, Override>;

  /** Passes a value through the filters of a name, and returns the result. */
  trigger<Name extends NameIn<Filters>, Override extends never = never>(
    name: Ordinary<Filters, Name> | Forwarded<Override>,
    ...valueAndArgs: Overridable<ArgsOf<Filters, Name>, Override>
  ): ValueOf<Filters, Name> | Override;

  /** `trigger`, awaiting each filter in turn. */
  triggerAsync<Name extends NameIn<Filters>>(
    name: Ordinary<Filters, Name>,
    ...valueAndArgs: ArgsOf<Filters, Name>
  ): Promise<Awaited<ValueOf<Filters, Name>>>;
}

// The overloads that calls use. `Overridable` says why they stand apart.
export interface LiteEmitter<Events, Filters> {
  /** Like `emit`, but a listener that is removed meanwhile never runs. */
  dispatch<Name extends NameIn<Events>, Override extends never = never>(
    name: Ordinary<Events, Name> | Forwarded<Override>,
    ...args: OrOverride<ArgsOf<Events, Name>, Override>
  ): OrOverride<boolean, Override>;

  /** Passes a value through the filters of a name, and returns the result. */
  trigger<Name extends NameIn<Filters>, Override extends never = never>(
    name: Ordinary<Filters, Name> | Forwarded<Override>,
    ...valueAndArgs: OrOverride<ArgsOf<Filters, Name>, Override>
  ): OrOverride<ValueOf<Filters, Name>, Override>;
}

/** The class itself. */
export interface LiteClass {
  /** Creates an emitter, with the given maps or with none. */
  new <Events = Untyped, Filters = Untyped>(): LiteEmitter<Events, Filters>;
  /** The methods. */
  readonly prototype: LiteEmitter;
}
