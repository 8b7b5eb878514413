// `intercept`: the user's own interceptors, which wrap every call in every way of running.
import type { Chain } from '../core/chain.js';
import { isRemoved, thisOf, type Entry } from '../core/entry.js';
import { invalidType } from '../core/errors.js';
import type { Interceptor, Invoke } from '../core/interceptors.js';
import type { Key } from '../core/names.js';
import { pop, push } from '../core/run-stack.js';
import { isDue, NO_RESULT, type Run } from '../core/run.js';
import { descriptorIn, type Descriptor } from '../engine/callbacks/descriptors.js';
import { ONCE, type Wrapper } from '../engine/callbacks/once-forms.js';
import { registrationOf } from '../engine/callbacks/registration.js';
import type { Registry } from '../engine/engine.js';
import { ALL } from '../engine/special-names.js';
import { successorOf } from './successors.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- an interceptor sees the calls of every hook */
/** One call of a callback, as an interceptor sees it. */
export interface Call extends Descriptor {
  /** The name that is being run. For the callback of a pattern or of `ALL`, it differs from `name`. */
  hook: string | symbol;
  /** The arguments of the run. A filter's value comes first. */
  args: any[];
  /** Whether the run awaits the result. */
  isAsync: boolean;
}

/** Wraps one call. `next` makes the call, with other arguments or another `this` if it is given them. */
export type CallWrapper = (
  call: Call,
  next: (args?: readonly unknown[], thisArg?: unknown) => any,
) => unknown;
/* eslint-enable @typescript-eslint/no-explicit-any */

export function interceptWith(wrap: CallWrapper): Interceptor {
  return (next) => (run, entry, self, args) => {
    const { kind, name, callback, priority, id, owner } = descriptorIn(run, entry);
    const { name: hook, isAsync } = run;
    // A callback on `ALL` is given the name in front of the run's arguments.
    const hasName = name === ALL && hook !== ALL;
    const ownArgs = args.slice(hasName ? 1 : 0);
    const call = { kind, name, callback, priority, id, owner, hook, args: ownArgs, isAsync };
    return wrap(call, (given = ownArgs, thisArg = self) => {
      if (!Array.isArray(given)) throw invalidType('args', 'an array', given, hook);
      const nextArgs = hasName ? [args[0], ...given] : given;
      // While the interceptor awaited something, the callback may have been reloaded or its scope closed.
      const successor = isRemoved(entry) && successorOf(entry, run.entries);
      if (successor && isDue(successor, run)) {
        const successorThis = thisArg === self ? thisOf(successor, run.self) : thisArg;
        return callInRun(next, run, successor, successorThis, nextArgs);
      }
      if (isClosed(entry)) return kind === 'filter' ? given[0] : undefined;
      return callInRun(next, run, entry, thisArg, nextArgs);
    });
  };
}

function isClosed(entry: Entry): boolean {
  return isRemoved(entry) && registrationOf(entry)?.owner?.isClosed === true;
}

/** An interceptor may await something first. Its callback is then still a part of the run. */
function callInRun(next: Invoke, run: Run, entry: Entry, self: unknown, args: unknown[]): unknown {
  const isOffStack = run.isAsync && run.isOpen && run.registry.stack.top === undefined;
  if (!isOffStack) return next(run, entry, self, args);
  // A parallel run may have moved on to another entry.
  const running = run.entry;
  run.entry = entry;
  push(run);
  try {
    return next(run, entry, self, args);
  } finally {
    pop(run);
    run.entry = running;
  }
}

/** Goes outside the user's interceptors, so that a `once` wrapper is spent whether or not they call `next`. */
export const spendWrappers: Interceptor = (next) => (run, entry, self, args) => {
  const { [ONCE]: once, listener } = entry.callback as Wrapper;
  if (once === undefined) return next(run, entry, self, args);
  const { priority, options } = entry;
  return once.spend()
    ? next(run, { callback: listener!, priority, options }, self, args)
    : NO_RESULT;
};

/** The loop of `emit` knows no interceptors. It is given stand-ins, which call the entries through `invoke`. */
export function interceptEmit(registry: Registry, invoke: Invoke, chain: Chain, name: Key): Chain {
  const originals = chain.entries;
  const entries = originals.map((original) => ({
    original,
    priority: original.priority,
    options: undefined,
    callback(this: object, ...args: unknown[]): unknown {
      if (original.options?.shouldRun?.(this) === false) return undefined;
      // As much of a run as the interceptors need.
      const run = {
        registry,
        name,
        entries: originals,
        self: this,
        isAsync: false,
      } as Partial<Run> as Run;
      return invoke(run, original, thisOf(original, this), args);
    },
  }));
  return { name, entries, next: undefined };
}
