// Many a subclass has an `add` or a `clear` of its own, with any signature at all. These types keep a
// method exact for its callers, and still let a subclass replace it.
import type { OrOverride, Ten } from '../../hooks/types.js';

export type { OrOverride };

/** `OrOverride` for a parameter that a type is inferred from. Inference does not see through a look-up. */
export type InferOrOverride<Exact, Override> = Exact & OrOverride<unknown, Override>;

/**
 * The arguments of a dummy overload of `dispatch` and `trigger`. No call fits it, since it needs ten
 * `never`s, and with that many the compiler leaves it out of its error messages.
 *
 * With `OrOverride` alone, a subclass's `trigger(force?: boolean)` would be refused, because the number
 * of our arguments depends on the name. The compiler checks the override of an overloaded method loosely.
 *
 * An editor's list of members shows the first overload, and `Parameters` reads the last. So the dummy
 * comes first, and reads like the real one. The real one stands in a second declaration of the
 * interface, which calls and parameter hints try first.
 */
// The empty spread makes an editor print this name and `_Shown`, in place of ten parameters.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Overridable<_Shown, Override> = [
  ...Ten<Override>,
  ...OrOverride<[], Override>,
  ...Override[],
];

/**
 * Nothing, in a call. A function of the type of `dispatch` gets arguments that mix both overloads. Its
 * name then carries the open `Override` to a call of `dispatch`, which lets those arguments through.
 */
export type Forwarded<Override> = OrOverride<never, Override>;
