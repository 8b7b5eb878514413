// The options of a callback. A new one needs its type here, its row in `OPTIONS`, and the code that
// acts on it.
import { invalidType } from '../../core/errors.js';
import { checkedOptions, numberFrom, ofType, type Check } from '../../util/checks.js';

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

interface Description {
  check: Check;
  /** Gives the value to keep, where that is not the one given. */
  copy?(value: unknown): unknown;
  /** Whether two values mean the same. Default: `===`. */
  equals?(a: unknown, b: unknown): boolean;
  /** What it changes about a call: whether the callback is called, or with which arguments. */
  changes?: 'whether' | 'arguments';
}

/** For an option that is compared in another form: as the entry's priority, or as `times: 1`. */
const alwaysEqual = (): boolean => true;

const TARGETS: Description = {
  check(value, what, hook) {
    if ([value].flat().every((target) => typeof target === 'string')) return;
    throw invalidType(what, 'a string or an array of strings', value, hook);
  },
  copy: (value) => [value].flat(),
  equals: (a, b) => JSON.stringify(a) === JSON.stringify(b),
};

export const OPTIONS: Record<keyof CallbackOptions, Description> = {
  priority: { check: numberFrom(-Infinity), equals: alwaysEqual },
  id: { check: ofType('string') },
  once: { check: ofType('boolean'), equals: alwaysEqual },
  times: { check: numberFrom(1, true), changes: 'whether' },
  skip: { check: numberFrom(0, true), changes: 'whether' },
  signal: {
    check(value, what, hook) {
      if ((value as Partial<Signal> | null)?.addEventListener) return;
      throw invalidType(what, 'an AbortSignal', value, hook);
    },
    changes: 'whether',
  },
  context: { check() {} },
  acceptedArgs: { check: numberFrom(0, true), changes: 'arguments' },
  before: TARGETS,
  after: TARGETS,
};

export const OPTION_NAMES = Object.keys(OPTIONS) as (keyof CallbackOptions)[];

/** Checked options. They all have every key, which keeps reading them fast. */
export interface Options extends Readonly<CallbackOptions> {
  readonly changesWhether: boolean;
  readonly changesArguments: boolean;
}

export const NO_OPTIONS = Object.assign(
  Object.fromEntries(OPTION_NAMES.map((name) => [name, undefined])),
  { changesWhether: false, changesArguments: false },
) as Options;

/** A copy of `base` with these changes, which have been checked. */
export function withOptions(base: Options, changes: CallbackOptions): Options {
  const options: Record<string, unknown> = { ...base };
  const given = changes.once ? { ...changes, times: 1 } : changes;
  for (const name of Object.keys(given) as (keyof CallbackOptions)[]) {
    const value = given[name];
    const description = OPTIONS[name];
    options[name] = value !== undefined && description.copy ? description.copy(value) : value;
    if (value === undefined) continue;
    if (description.changes === 'whether') options.changesWhether = true;
    if (description.changes === 'arguments') options.changesArguments = true;
  }
  return options as unknown as Options;
}

/** Reads the third and fourth arguments of a method that adds a callback. */
export function readOptions(hook: unknown, how: unknown, acceptedArgs?: unknown): Options {
  if (how === undefined && acceptedArgs === undefined) return NO_OPTIONS;
  if (how !== undefined && typeof how !== 'number' && typeof how !== 'object') {
    throw invalidType('options', 'a number, as the priority, or an object', how, hook);
  }
  const given: CallbackOptions =
    typeof how === 'object'
      ? checkedOptions(how, OPTIONS, hook)
      : { priority: checkedPriority(how, hook) };
  if (acceptedArgs !== undefined) {
    OPTIONS.acceptedArgs.check(acceptedArgs, 'acceptedArgs', hook);
    given.acceptedArgs = acceptedArgs as number;
  }
  return withOptions(NO_OPTIONS, given);
}

export function checkedPriority(priority: unknown, hook: unknown): number | undefined {
  if (priority !== undefined) OPTIONS.priority.check(priority, 'priority', hook);
  return priority as number | undefined;
}

export function isSameOption(name: keyof CallbackOptions, a: Options, b: Options): boolean {
  return a[name] === b[name] || (OPTIONS[name].equals?.(a[name], b[name]) ?? false);
}

/** Whether there is a `before` or an `after`. */
export function isConstrained({ before, after }: Options): boolean {
  return before !== undefined || after !== undefined;
}
