/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is what accepts every override */
// Many a subclass has an `add` or a `clear` of its own, with any signature at all. These types keep a
// method exact for its callers, and still let a subclass replace it.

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

/** The same, for a parameter that a type is inferred from. Inference does not see through a look-up. */
export type InferOrOverride<Exact, Override> = Exact & OrOverride<unknown, Override>;

/**
 * The arguments of a method's twin: an overload that reads like the method, and that no call fits.
 *
 * `OrOverride` is not enough where the arguments depend on the name, since the compiler would refuse
 * an override with a single parameter. But if a method has overloads, it takes each type parameter
 * for `any`. The twin asks for so many arguments that error messages leave it out.
 *
 * An editor's list of members shows the first overload, and `Parameters` reads the last. So the twin
 * comes first, with the same comment. It stands in an earlier declaration of the interface, because calls
 * and the hints for their parameters try a later declaration first.
 */
// The empty spread keeps an editor from listing the ten, so that it shows `_Shown` instead.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Overridable<_Shown, Override> = [
  ...Ten<Override>,
  ...OrOverride<[], Override>,
  ...Override[],
];

export type Ten<T> = [T, T, T, T, T, T, T, T, T, T];
