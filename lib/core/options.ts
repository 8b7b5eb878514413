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
  /** Run it before the callbacks with these ids or owners, as far as they are present. */
  before?: string | readonly string[] | undefined;
  /** Run it after them. */
  after?: string | readonly string[] | undefined;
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
    if (typeof value !== 'number') throw invalidType(what, 'of type number', value, hook);
    if (Number.isNaN(value) || value < least || (whole && value % 1 > 0)) {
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
  before: checkTargets,
  after: checkTargets,
};

function checkTargets(value: unknown, what: string, hook?: unknown): void {
  if ([value].flat().every((target) => typeof target === 'string')) return;
  throw invalidType(what, 'a string or an array of strings', value, hook);
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** A checked copy of an options object. An `undefined` value counts as not given. */
export function checkedOptions<Options>(
  given: unknown,
  checks: Record<keyof Options, Check>,
  hook?: unknown,
): Options {
  if (typeof given !== 'object' || !given || Array.isArray(given)) {
    throw invalidType('options', 'an object', given, hook);
  }
  const options = { ...given } as Record<string, unknown>;
  for (const key of Object.keys(options)) {
    if (!hasOwn(checks, key)) {
      throw invalidValue('options', `made of ${Object.keys(checks)}`, key, hook);
    }
    if (options[key] !== undefined) checks[key as keyof Options](options[key], key, hook);
  }
  return options as Options;
}

export function checkedPriority(priority: unknown, hook: unknown): number | undefined {
  if (priority !== undefined) CALLBACK_CHECKS.priority(priority, 'priority', hook);
  return priority as number | undefined;
}

/** Checked options. They all have one shape, which keeps reading them fast. */
export type Options = { readonly [Name in keyof Required<CallbackOptions>]: CallbackOptions[Name] };

export function optionsOf(given: CallbackOptions): Options {
  const { priority, id, once, times, skip, signal, context, acceptedArgs } = given;
  return {
    priority,
    id,
    once,
    times: once ? 1 : times,
    skip,
    signal,
    context,
    acceptedArgs,
    before: copyOf(given.before),
    after: copyOf(given.after),
  };
}

function copyOf(targets: CallbackOptions['before']): readonly string[] | undefined {
  return targets === undefined ? undefined : [targets].flat();
}

export function isConstrained({ before, after }: Options): boolean {
  return before !== undefined || after !== undefined;
}

/** Whether two values of one option mean the same. */
export function isSameOption(a: unknown, b: unknown): boolean {
  return a === b || (Array.isArray(a) && JSON.stringify(a) === JSON.stringify(b));
}

export const NO_OPTIONS = optionsOf({});

/** Whether there is any option but the priority. */
export function hasTerms({
  id,
  times,
  skip,
  signal,
  context,
  acceptedArgs,
  before,
  after,
}: Options): boolean {
  return (
    context !== undefined ||
    (times ?? id ?? skip ?? signal ?? acceptedArgs ?? before ?? after) !== undefined
  );
}

/** Whether they leave a run nothing to count or cut. */
export function areSimple({ times, skip, acceptedArgs }: Options): boolean {
  return (times ?? skip ?? acceptedArgs) === undefined;
}

/** Reads the `how` and `acceptedArgs` arguments of a method that adds a callback. */
export function readOptions(hook: unknown, how: unknown, acceptedArgs?: unknown): Options {
  if (how === undefined && acceptedArgs === undefined) return NO_OPTIONS;
  let given: CallbackOptions = {};
  if (typeof how === 'number') given = { priority: checkedPriority(how, hook) };
  else if (how !== undefined) {
    if (typeof how !== 'object')
      throw invalidType('options', 'a number, as the priority, or an object', how, hook);
    given = checkedOptions(how, CALLBACK_CHECKS, hook);
  }
  if (acceptedArgs !== undefined) {
    CALLBACK_CHECKS.acceptedArgs(acceptedArgs, 'acceptedArgs', hook);
    given.acceptedArgs = acceptedArgs as number;
  }
  return optionsOf(given);
}
