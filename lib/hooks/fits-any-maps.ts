/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is what fits every map */
/* eslint-disable @typescript-eslint/no-unused-vars -- a second type parameter hides a dummy from `doAction<Name>()` */
// `scope.hooks` has to fit the `Hooks` of any maps, or it would tie a plugin to hosts with exactly the
// plugin's maps. So each method that would not fit gets a dummy overload.
//
// The compiler compares overloads with `any` for their type parameters, and then a dummy fits every
// method. In a call a dummy has the wrong number of parameters, which keeps it out of the error messages.
import type { Hooks } from './hooks.js';
import type { Ten } from './types.js';

/** Ten parameters in a call. In a comparison the whole tuple is `never`, which fits any parameters. */
export type TooMany<Mode> = [...Ten<never>, ...(0 extends 1 & Mode ? never : never[])];

/**
 * The dummy of a method that runs a hook. The compiler skips it before it looks at the arguments, so
 * they take their types from the real method. It stands twice so that a plain `Hooks` fits it too.
 */
export interface RunDummy {
  <Mode, _Second>(...args: TooMany<Mode>): any;
  <Mode, _Second>(...args: TooMany<Mode>): any;
}

/**
 * The dummy of a method that takes as many arguments as `Shape`. If a call has too few or too many, the
 * compiler reports the dummy's count, so then that is the real one. The first branch infers `Args`.
 */
export type CountDummy<Shape extends unknown[]> = <Mode extends never, Args extends unknown[]>(
  ...args: Args extends never
    ? Args
    : { call: Args extends Shape ? Ten<never> : Shape; other: any }[[Mode] extends [never]
        ? 'call'
        : 'other']
) => any;

export type ActionOrFilter<Verb extends string> = `${Verb}${'Action' | 'Filter'}`;

export type RunMethod = Extract<
  keyof Hooks,
  `${'doAction' | 'applyFilters' | 'collect' | 'first' | 'explain'}${string}`
>;

/** The dummy overloads. `addAction`, `addFilter` and the methods that take no name fit without one. */
export interface FitsAnyMaps
  extends
    Record<RunMethod, RunDummy>,
    Record<ActionOrFilter<'define' | 'has'>, CountDummy<[name: unknown, second?: unknown]>>,
    Record<
      ActionOrFilter<'remove'>,
      CountDummy<[name: unknown, callbackOrId: unknown, priority?: unknown]>
    >,
    Record<ActionOrFilter<'did'>, CountDummy<[name: unknown]>>,
    Record<
      ActionOrFilter<'doing'> | `${ActionOrFilter<'get' | 'removeAll'>}s`,
      CountDummy<unknown[]>
    > {}
