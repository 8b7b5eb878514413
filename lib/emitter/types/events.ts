/* eslint-disable @typescript-eslint/no-explicit-any -- without maps, arguments are `any`, as in Node's types */
import type { Pattern } from '../../features/patterns/pattern.js';
import type { Hooks } from '../../hooks/hooks.js';
import type {
  Action,
  ActionArgs,
  ArgsOf,
  How,
  Named,
  IfUntyped,
  Listed,
  NameIn,
  ReservedActions,
  Untyped,
} from '../../hooks/types.js';
import type { errorMonitor } from '../symbols.js';

/** Settings for `new EventEmitter()`. */
export interface EventEmitterOptions<Events = Untyped, Filters = Untyped> {
  /** Turn a listener's rejected promise into an `error` event. */
  captureRejections?: boolean | undefined;
  /** Share the callbacks of these hooks. Anything that is not a `Hooks` is ignored. */
  hooks?: IfUntyped<Events & Filters, unknown, Hooks<Events, Filters> | undefined>;
}

/** Events that need no place in a map. */
export interface ReservedEvents extends ReservedActions {
  newListener: [name: string | symbol, listener: (...args: any[]) => unknown];
  removeListener: [name: string | symbol, listener: (...args: any[]) => unknown];
  error: [error: any];
  [errorMonitor]: [error: any];
}

/** A name that can have listeners. */
export type EventName<Events> = Listed<Events, NameIn<Events> | keyof ReservedEvents | Pattern>;

/** Declarations written for Node often narrow a listener to `Function`, so that has to be accepted. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type AnyFunction = Function;

/** A function that can listen to this event. */
export type Listener<Events, Name> =
  Action<Events, Name, ReservedEvents> | IfUntyped<Events, AnyFunction, never>;

/** What `listeners` returns. Node's types have said both `Function[]` and callable arrays. */
export type Listeners<Events, Name> = IfUntyped<
  Events,
  any[],
  ((...args: ActionArgs<Events, Name, ReservedEvents>) => unknown)[]
>;

/** A priority, options, or any other value as eventemitter3's `context`. */
export type HowOrContext = How | NonNullable<unknown> | null;

/** The last form of a listener method, which is the one that `Parameters` reads. */
export type PlainArguments<Events, Name> = [
  name: Named<Events, Name>,
  listener: Action<Events, Name, ReservedEvents>,
  how?: HowOrContext,
  extra?: never,
];

/** The names in a map, or in eventemitter3's union of names. */
export type EventNames<Events> = IfUntyped<
  Events,
  string | symbol,
  Events extends string | symbol ? Events : keyof Events & (string | symbol)
>;

/** What `eventNames` returns: names that can be passed back, in an array that can be searched for any. */
export type Names<Events> = IfUntyped<Events, unknown, EventNames<Events>[]> & (string | symbol)[];

/** The arguments of an event, which need not be in the map. */
export type ArgsIn<Events, Name> = Name extends keyof Events ? ArgsOf<Events, Name> : any[];

/** The arguments of an event of this source, by its map if it has one. */
export type ArgsFrom<Source, Name> = typeof HookrailKeys.maps extends keyof Source
  ? Source extends { [HookrailKeys.maps]?(events: infer Events): void }
    ? ArgsIn<Events, Name>
    : any[]
  : any[];

/** `true` fits this only while `Type` is generic, when the compiler has to take both branches. */
export type WhileGeneric<Type> = {
  generic: any;
  known: false;
}[[Type] extends [never] ? 'generic' : 'known'];

/**
 * What the helpers `once` and `on` give. `ArgsFrom` would stay open on a generic source such as `this`,
 * so there they go by the map that the call inferred. Not elsewhere, since a union may have several.
 *
 * The objects let the compiler decide while `From` is generic. `Override` makes it wait for a call.
 */
export type HelperArgs<From, Events, Name, Override> = {
  isCall: [Override] extends [never] ? true : false;
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
} extends { isCall: infer _Both extends true & WhileGeneric<From> }
  ? ArgsIn<Events, Name>
  : ArgsFrom<From, Name>;

/** Node's own emitter has all methods but these. */
export type AddedMethod =
  'dispatch' | 'dispatchAsync' | 'add' | 'clear' | 'cancel' | 'trigger' | 'triggerAsync';
