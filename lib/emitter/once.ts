// Node wraps a `once` listener in a function that removes itself. Here `once` is a term of the
// registration, and the wrapper is made only when something could see it.
import { existingCore } from '../core/core.js';
import type { Callable, Entry, Owner } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { withOptions } from '../features/options/options.js';
import { isSpent } from '../features/options/registration.js';
import type { Table } from '../core/table.js';
import { TABLE, type Emitter } from './state.js';

/** An emitter as the owner of one listener. */
export interface ListenerOwner extends Owner {
  readonly emitter: Emitter;
  /** The name as it was given. */
  readonly event: unknown;
  /** Whether `once` added it, and its wrapper is yet to be made. */
  awaitsWrapper: boolean;
}

export function onceWrapper(
  emitter: Emitter,
  name: unknown,
  listener: Callable,
  context: unknown,
  hasFired = false,
): Callable {
  function wrapper(this: object, ...args: unknown[]): unknown {
    if (hasFired) return undefined;
    hasFired = true;
    emitter.removeListener(name, wrapper);
    return Reflect.apply(listener, context ?? onceReceiver(emitter, this), args);
  }
  wrapper.listener = listener;
  return wrapper;
}

/** Only where there is a `Hooks` can another view of the core be the one that runs a listener. */
export function onceReceiver(emitter: Emitter, runner: object | undefined): object {
  const table = emitter[TABLE];
  return (table && existingCore(table)?.view && runner) ?? emitter;
}

export function isOnce({ callback, registration }: Entry): boolean {
  return callback.listener !== undefined || registration?.options.once === true;
}

/** The functions of a name as Node would hold them. From now on its `once` listeners have wrappers. */
export function rawListenersOf(table: Table, name: Key): Callable[] {
  const chain = table.find(name);
  if (chain === undefined) return [];
  const { entries } = chain;
  // Replacing the array drops the index of a long chain, which knows the old functions.
  if (entries.filter(wrap).length > 0) table.reorder(name, entries.slice());
  return entries.map((entry) => entry.callback);
}

/** Gives an entry its wrapper, and says whether it still needed one. */
export function wrap(entry: Entry): boolean {
  const { registration } = entry;
  const owner = registration?.owner as ListenerOwner | undefined;
  // A wrapper would remove the entry for its other owners too.
  if (!registration || registration.next || !owner?.awaitsWrapper) return false;
  const { options } = registration;
  entry.callback = onceWrapper(
    owner.emitter,
    owner.event,
    entry.callback,
    registration.context,
    isSpent(registration),
  );
  owner.awaitsWrapper = false;
  // The wrapper does the counting from here on.
  registration.options = withOptions(options, { once: false, times: undefined });
  return true;
}
