import { invalidType, invalidValue, outOfRange } from './errors.js';

/** The part of `AbortSignal` that hookrail uses, so that its types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** How a callback is registered. */
export interface CallbackOptions {
  /** Lower runs first; ties run in the order added. Any number but `NaN`. Default 10. */
  priority?: number | undefined;
  /** A string to find and remove it by, unique within the hook. */
  id?: string | undefined;
  /** Remove it after one run. Overrides `times`. */
  once?: boolean | undefined;
  /** Remove it after this many runs. */
  times?: number | undefined;
  /** Ignore this many runs first. */
  skip?: number | undefined;
  /** Remove it when this signal aborts. */
  signal?: Signal | undefined;
  /** Its `this`. Default: the emitter or `Hooks` that runs it. */
  context?: unknown;
  /** Pass only this many arguments. A filter always gets its value. Default: all. */
  acceptedArgs?: number | undefined;
}

/** Throws unless `value` is right for the argument called `what`. */
export type Check = (value: unknown, what: string, hook?: unknown) => void;

export function ofType(type: string): Check {
  return (value, what, hook) => {
    if (typeof value !== type) throw invalidType(what, `of type ${type}`, value, hook);
  };
}

export function numberFrom(least: number, whole?: boolean): Check {
  return (value, what, hook) => {
    ofType('number')(value, what, hook);
    if (!((value as number) >= least) || (whole && (value as number) % 1)) {
      throw outOfRange(what, `${whole ? 'an integer' : 'a number'} >= ${least}`, value, hook);
    }
  };
}

export const CALLBACK_CHECKS: Record<keyof CallbackOptions, Check> = {
  priority: numberFrom(-Infinity),
  id: ofType('string'),
  once: ofType('boolean'),
  times: numberFrom(1, true),
  skip: numberFrom(0, true),
  signal(value, what, hook) {
    if (!(value as Partial<Signal> | null)?.addEventListener) {
      throw invalidType(what, 'an AbortSignal', value, hook);
    }
  },
  context() {},
  acceptedArgs: numberFrom(0, true),
};

/** A checked copy of an options object. An `undefined` value counts as not given. */
export function checkedOptions<Options>(
  given: unknown,
  checks: Record<keyof Options, Check>,
  hook?: unknown,
): Options {
  if (typeof given !== 'object' || !given || Array.isArray(given)) {
    throw invalidType('options', 'an object', given, hook);
  }
  const options = Object.assign({}, given) as Record<string, unknown>;
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(checks, key))
      throw invalidValue('options', `made of ${Object.keys(checks)}`, key, hook);
    if (options[key] !== undefined) checks[key as keyof Options](options[key], key, hook);
  }
  return options as Options;
}

/** Reads the `how` and `acceptedArgs` arguments of a method that adds a callback. */
export function readOptions(
  hook: unknown,
  how: unknown = {},
  acceptedArgs?: unknown,
): CallbackOptions {
  const given = typeof how === 'number' ? { priority: how } : how;
  const options = checkedOptions<CallbackOptions>(given, CALLBACK_CHECKS, hook);
  return acceptedArgs === undefined ? options : readOptions(hook, { ...options, acceptedArgs });
}
