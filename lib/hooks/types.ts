/* eslint-disable @typescript-eslint/no-explicit-any -- without maps, arguments are `any`, as in Node's types */
import type { Callback } from '../features/method-pairs.js';
import type { HookName } from '../core/names.js';
import type { ALL, DESTRUCT } from '../features/special-names.js';
import type { CallbackOptions, Signal } from '../features/options/options.js';
import type { Matching, Pattern } from '../features/patterns/pattern.js';
import type { Stop } from '../core/stop.js';

/** The map of an emitter or `Hooks` that was given none: any name, any arguments. */
export type Untyped = any;

/** `Yes` for `Untyped`, `No` for a real map. */
export type IfUntyped<Map, Yes, No> = 0 extends 1 & Map ? Yes : No;

/** The names in a map, or in a union of names such as eventemitter3 takes. */
export type NameIn<Map> =
  (keyof Map & HookName) | IfUntyped<Map, never, Extract<Map, string | symbol>>;

/** A name parameter. Without a map it is a plain union, so that subclasses can override the method. */
export type Named<Map, Name> = Name | IfUntyped<Map, HookName, never>;

type Tuple<Signature> = Signature extends (...args: infer Args) => unknown
  ? Args
  : Signature extends readonly unknown[]
    ? [...Signature]
    : never;

/** The argument tuple of a name. */
export type ArgsOf<Map, Name> = IfUntyped<
  Map,
  any[],
  [Map] extends [string | symbol]
    ? any[]
    : IfUntyped<Map[Name & keyof Map], any[], Tuple<Map[Name & keyof Map]>>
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

type ArgAt<Map, Name, Index extends number> = Name extends unknown
  ? ArgsOf<Map, Name>[Index]
  : never;

/** What the callback of a pattern gets: the name, and in each place any of those names' arguments. */
type MatchedArgs<Map, Name> = [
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
export type ActionName<Map> = NameIn<Map> | keyof ReservedActions | Pattern;

/** A name that can have filters. */
export type FilterName<Map> = NameIn<Map> | typeof ALL | Pattern;

/** A function that can be an action of this name. */
export type Action<Map, Name, Reserved = ReservedActions> = IfUntyped<
  Map,
  (...args: any[]) => unknown,
  (
    ...args: Name extends keyof Reserved
      ? Tuple<Reserved[Name]>
      : Name extends Pattern<infer Text>
        ? MatchedArgs<Map, Matching<Map, Text>>
        : ArgsOf<Map, Name>
  ) => unknown
>;

type Filtered<Value> = Value | Stop<Value> | PromiseLike<Value | Stop<Value>>;

/** A function that can be a filter of this name. */
export type Filter<Map, Name> = IfUntyped<
  Map,
  (...args: any[]) => unknown,
  [Name] extends [typeof ALL]
    ? (name: string | symbol, value: any, ...args: any[]) => unknown
    : [Name] extends [Pattern<infer Text>]
      ? (
          ...args: MatchedArgs<Map, Matching<Map, Text>>
        ) => Filtered<ArgAt<Map, Matching<Map, Text>, 0>>
      : (...args: ArgsOf<Map, Name>) => Filtered<ValueOf<Map, Name>>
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
