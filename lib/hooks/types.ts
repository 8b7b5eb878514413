/* eslint-disable @typescript-eslint/no-explicit-any -- without maps, arguments are `any`, as in Node's types */
import type { HookName } from '../core/names.js';
import type { Stop } from '../core/stop.js';
import type { Callback } from '../engine/callbacks/method-pairs.js';
import type { CallbackOptions, Signal } from '../engine/callbacks/options.js';
import type { ALL, DESTRUCT } from '../engine/special-names.js';
import type { Matching, Pattern } from '../features/patterns/pattern.js';

/** The map of an emitter or `Hooks` that was given none: any name, any arguments. */
export type Untyped = any;

/** `Yes` for `Untyped`, `No` for a real map. */
export type IfUntyped<Map, Yes, No> = 0 extends 1 & Map ? Yes : No;

/** The same names. The result of a conditional type has no alias, so the compiler's errors list them. */
export type Listed<Map, Names> = IfUntyped<Map, Names, Names>;

/** The names in a map, or in a union of names such as eventemitter3 takes. */
export type NameIn<Map> = Listed<
  Map,
  (keyof Map & HookName) | IfUntyped<Map, never, Extract<Map, string | symbol>>
>;

/** A name parameter. Without a map it is a plain union, so that subclasses can override the method. */
export type Named<Map, Name> = Listed<Map, Name | IfUntyped<Map, HookName, never>>;

export type Tuple<Signature> = Signature extends (...args: infer Args) => unknown
  ? Args
  : Signature extends readonly unknown[]
    ? [...Signature]
    : never;

/** As in eventemitter3, what is neither a tuple nor a function, such as `void`, allows any arguments. */
export type TupleOrAny<Value> = [Tuple<Value>] extends [never]
  ? [Value] extends [never]
    ? never
    : any[]
  : Tuple<Value>;

/** The map with a tuple for each name. */
export type Tuples<Map> = {
  [Name in keyof Map]-?: IfUntyped<Map[Name], any[], TupleOrAny<Map[Name]>>;
};

/**
 * `Name & keyof Map`, but just `Name` if that is a key. TypeScript 5.2 would split the intersection
 * of a generic name into a union. The objects let the compiler decide while the name is generic.
 */
export type KeyIn<Map, Name> = { name: Name } extends { name: infer Key extends keyof Map }
  ? Key
  : Name & keyof Map;

/**
 * The argument tuple of a name. It is a look-up with no condition on `Name`, so that the compiler
 * can match it with `Map[Name]` while `Name` is still generic.
 */
export type ArgsOf<Map, Name> = IfUntyped<
  Map,
  any[],
  [Map] extends [string | symbol] ? any[] : Tuples<Map>[KeyIn<Map, Name>]
>;

/** The value that a filter takes and returns. */
export type ValueOf<Map, Name> = ArgsOf<Map, Name>[0];

/** What the actions of a name give, where its map has a listener type that says. */
export type ResultOf<Map, Name> = IfUntyped<
  Map,
  any,
  Map[Name & keyof Map] extends (...args: never) => infer Result
    ? Exclude<Result, undefined | void>
    : unknown
>;

export type ArgAt<Map, Name, Index extends number> = Name extends unknown
  ? ArgsOf<Map, Name>[Index]
  : never;

/** What the callback of a pattern gets: the name, and in each place any of those names' arguments. */
export type MatchedArgs<Map, Name> = [
  name: Name,
  first: ArgAt<Map, Name, 0>,
  second: ArgAt<Map, Name, 1>,
  third: ArgAt<Map, Name, 2>,
  ...rest: ArgAt<Map, Name, number>[],
];

/** Action names that need no place in a map. */
export interface ReservedActions {
  [ALL]: [name: string | symbol, ...args: any[]];
  [DESTRUCT]: [];
  'plugin.activated': [plugin: string];
  'plugin.deactivated': [plugin: string];
  'plugin.reloaded': [plugin: string];
  'plugin.uninstalled': [plugin: string];
}

/** A name that can have actions. */
export type ActionName<Map> = Listed<Map, NameIn<Map> | keyof ReservedActions | Pattern>;

/** A name that can have filters. */
export type FilterName<Map> = Listed<Map, NameIn<Map> | typeof ALL | Pattern>;

/**
 * Whether a name takes its types from the map. `Action` and `Filter` look their type up by this,
 * because the compiler settles such a look-up from the constraint of a generic name. It would leave
 * a conditional type open.
 */
export type Origin<Name, Special> = Name extends unknown
  ? [Name] extends [Special]
    ? 'special'
    : 'map'
  : never;

export type SpecialArgs<Map, Name, Reserved> = Name extends keyof Reserved
  ? Tuple<Reserved[Name]>
  : Name extends Pattern<infer Text>
    ? MatchedArgs<Map, Matching<Map, Text>>
    : ArgsOf<Map, Name>;

/**
 * The reserved names, except those that the map itself declares with arguments that fit.
 * For `error`, all arguments fit.
 */
export type Undeclared<Map, Reserved, Name = keyof Reserved> = Name extends 'error'
  ? Exclude<Name, NameIn<Map>>
  : Name extends keyof Reserved
    ? Map extends Record<Name, Reserved[Name]>
      ? IfUntyped<Map[Name], Name, never>
      : Name
    : never;

/** The arguments that an action of this name gets. */
export type ActionArgs<Map, Name, Reserved> = {
  map: ArgsOf<Map, Name>;
  special: SpecialArgs<Map, Name, Reserved>;
}[Origin<Name, Undeclared<Map, Reserved> | Pattern>];

/** The same type. Without it, the compiler compares a look-up with `Map[Name]` before settling it. */
export type Settled<Args> = Args extends unknown[] ? Args : Args;

/** A function that can be an action of this name. */
export type Action<Map, Name, Reserved = ReservedActions> = IfUntyped<
  Map,
  (...args: any[]) => unknown,
  (...args: Settled<ActionArgs<Map, Name, Reserved>>) => unknown
>;

export type Filtered<Value, Nothing> =
  Value | Stop<Value> | Nothing | PromiseLike<Value | Stop<Value> | Nothing>;

/** The names whose filters must return a value: all but those with a function type that includes `void`. */
export type Returning<Map, Name> = Name extends keyof Map
  ? NonNullable<Map[Name]> extends (...args: never) => infer Result
    ? unknown extends Awaited<Result>
      ? Name
      : void extends Awaited<Result>
        ? never
        : Name
    : Name
  : Name;

/** `void` if the filters of all these names may return nothing. */
export type NothingFrom<Map, Name> = [Name] extends [never]
  ? never
  : [Returning<Map, Name>] extends [never]
    ? void
    : never;

export type MapFilter<Map, Name> = (
  ...args: ArgsOf<Map, Name>
) => Filtered<ValueOf<Map, Name>, NothingFrom<Map, Name>>;

export type SpecialFilter<Map, Name> = [Name] extends [typeof ALL]
  ? (name: string | symbol, value: any, ...args: any[]) => unknown
  : [Name] extends [Pattern<infer Text>]
    ? (
        ...args: MatchedArgs<Map, Matching<Map, Text>>
      ) => Filtered<ArgAt<Map, Matching<Map, Text>, 0>, NothingFrom<Map, Matching<Map, Text>>>
    : MapFilter<Map, Name>;

/** An empty array of names, or a name cast to `never`, has no origin to look up. */
export type IfNoName<Name, Yes> = [Name] extends [never] ? Yes : never;

/** A function that can be a filter of this name. */
export type Filter<Map, Name> = IfUntyped<
  Map,
  (...args: any[]) => unknown,
  | { map: MapFilter<Map, Name>; special: SpecialFilter<Map, Name> }[Origin<
      Name,
      typeof ALL | Pattern
    >]
  | IfNoName<Name, (...args: ArgsOf<Map, Name>) => unknown>
>;

/** Any function fits. Its two unlike forms keep the compiler from typing a callback's parameters by it. */
export interface GivesNoContext {
  (...args: never): unknown;
  <Unused>(...args: Unused & never): unknown;
}

/** A function that takes each of these lists of arguments, if there are several. */
export type TakingEach<Args, Result, All = Args> = (
  Args extends unknown[]
    ? [All] extends [Args]
      ? never
      : (each: (...args: Args) => Result) => void
    : never
) extends (every: infer Every) => void
  ? unknown extends Every
    ? never
    : Every & GivesNoContext
  : never;

/**
 * A callback for one name or several. The compiler refuses a function that leaves out an argument which
 * only some of the names have, unless it is compared with the arguments of each name in turn.
 */
export type CallbackForEach<Fn> = Callback<
  Fn | (Fn extends (...args: infer Args) => infer Result ? TakingEach<Args, Result> : never)
>;

export type { Callback };

/** What a callback is found by: itself, an equal pair, or its id. */
export type CallbackOrId = Callback | string;

/** `AbortSignal` where the DOM's or Node's types declare it, and otherwise the part that hookrail uses. */
export type RuntimeSignal = typeof globalThis extends { AbortSignal: { prototype: infer Real } }
  ? Real
  : Signal;

/** A priority, or options. */
export type How = number | CallbackOptions;

/** More parameters than a call has, for a dummy overload. */
export type Ten<T> = [T, T, T, T, T, T, T, T, T, T];

/**
 * `Exact` in a call, and `any` in the check of an override.
 *
 * The method has a last type parameter, `Override extends never = never`, which in a call is `never`.
 * While the compiler checks an override, that parameter is still open, so it takes both branches.
 */
export type OrOverride<Exact, Override> = {
  call: Exact;
  override: any;
}[[Override] extends [never] ? 'call' : 'override'];
