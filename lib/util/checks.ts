// Checking the values in an object of options or settings.
import { invalidType, invalidValue, outOfRange } from '../core/errors.js';

/** Throws unless `value` is right for the argument called `what`. */
export type Check = (value: unknown, what: string, hook?: unknown) => void;

export function ofType(type: string): Check {
  return (value, what, hook) => {
    if (typeof value !== type) throw invalidType(what, `of type ${type}`, value, hook);
  };
}

export function numberFrom(least: number, whole?: boolean): Check {
  return (value, what, hook) => {
    if (typeof value !== 'number') throw invalidType(what, 'of type number', value, hook);
    if (Number.isNaN(value) || value < least || (whole && value % 1 > 0)) {
      throw outOfRange(what, `${whole ? 'an integer' : 'a number'} >= ${least}`, value, hook);
    }
  };
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function assertOptionsObject(given: unknown, hook?: unknown): asserts given is object {
  if (typeof given !== 'object' || !given || Array.isArray(given)) {
    throw invalidType('options', 'an object', given, hook);
  }
}

/** A checked copy of an options object. An `undefined` value counts as not given. */
export function checkedOptions<Options>(
  given: unknown,
  known: Record<keyof Options, { check: Check }>,
  hook?: unknown,
): Options {
  assertOptionsObject(given, hook);
  const options = { ...given } as Record<string, unknown>;
  for (const key of Object.keys(options)) {
    if (!hasOwn(known, key)) {
      throw invalidValue('options', `made of ${Object.keys(known)}`, key, hook);
    }
    if (options[key] !== undefined) known[key as keyof Options].check(options[key], key, hook);
  }
  return options as Options;
}
