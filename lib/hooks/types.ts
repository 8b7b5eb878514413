/* eslint-disable @typescript-eslint/no-explicit-any -- without maps, arguments are `any`, as in Node's types */
import type { Callback } from '../core/callback.js';
import type { ALL, DESTRUCT, HookName } from '../core/names.js';
import type { CallbackOptions } from '../core/options.js';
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

/** Action names that need no place in a map. */
export interface ReservedActions {
  [ALL]: [name: string | symbol, ...args: any[]];
  [DESTRUCT]: [];
  'plugin.activated': [plugin: string];
  'plugin.deactivated': [plugin: string];
  'plugin.uninstalled': [plugin: string];
}

/** A name that can have actions. */
export type ActionName<Map> = NameIn<Map> | keyof ReservedActions;

/** A name that can have filters. */
export type FilterName<Map> = NameIn<Map> | typeof ALL;

/** A function that can be an action of this name. */
export type Action<Map, Name, Reserved = ReservedActions> = IfUntyped<
  Map,
  (...args: any[]) => unknown,
  (...args: Name extends keyof Reserved ? Tuple<Reserved[Name]> : ArgsOf<Map, Name>) => unknown
>;

type Filtered<Value> = Value | Stop<Value> | PromiseLike<Value | Stop<Value>>;

/** A function that can be a filter of this name. */
export type Filter<Map, Name> = IfUntyped<
  Map,
  (...args: any[]) => unknown,
  [Name] extends [typeof ALL]
    ? (name: string | symbol, value: any, ...args: any[]) => unknown
    : (...args: ArgsOf<Map, Name>) => Filtered<ValueOf<Map, Name>>
>;

export type { Callback };

/** What a callback is found by: itself, an equal pair, or its id. */
export type CallbackOrId = Callback | string;

/** A priority, or options. */
export type How = number | CallbackOptions;
