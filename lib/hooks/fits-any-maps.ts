/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is what fits every map */
/* eslint-disable @typescript-eslint/no-unused-vars -- a second type parameter hides a dummy from `doAction<Name>()` */
// `scope.hooks` has to fit the `Hooks` of any maps, or it would tie a plugin to hosts with exactly the
// plugin's maps. So each method gets a dummy overload, which fits any map and is not meant to be called.
import type { Hooks } from './hooks.js';
import type { IfUntyped, Ten } from './types.js';

/** Like `unknown`, but a parameter whose type includes `void` is optional. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export type AnythingOrNothing = {} | null | undefined | void;

/** In a comparison the whole tuple is `never`, which fits even the arguments of a generic map. */
export type TenOrNever<Mode> = [...Ten<never>, ...IfUntyped<Mode, never, never[]>];

/** In a comparison all ten are optional, which fits a function with a fixed number of parameters. */
export type TenOrOptional<Mode> = [...Ten<IfUntyped<Mode, AnythingOrNothing, never>>, ...any[]];

/**
 * The dummies of the methods that run a hook. In a call they have ten required parameters, so the
 * compiler leaves them out of its error messages. When it compares overloads, `Mode` is `any`.
 * Each stands twice, since a single signature is not compared that way.
 */
export interface RunDummies {
  spread<Mode, _Second>(...args: TenOrNever<Mode>): any;
  spread<Mode, _Second>(...args: TenOrNever<Mode>): any;
  array<Mode, _Second>(...args: TenOrOptional<Mode>): any;
  array<Mode, _Second>(...args: TenOrOptional<Mode>): any;
}

export type RunMethod = `${'doAction' | 'applyFilters' | 'collect' | 'first' | 'explain'}${string}`;

/**
 * The dummy overloads. The other methods keep a plain one, although it shows in errors. A generic one
 * would leave `name` untyped in `const did: typeof scope.hooks.didAction = (name) => 0`.
 */
export type FitsAnyMaps = {
  [Method in keyof Hooks & string]: Method extends RunMethod
    ? RunDummies[Method extends `${string}RefArray` ? 'array' : 'spread']
    : (this: never, ...args: any[]) => any;
};
