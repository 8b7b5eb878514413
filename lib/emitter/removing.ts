// Removing listeners by Node's rules: the last match goes, and `removeListener` is told of it.
import { sizeOf, type Chain } from '../core/chain.js';
import { unwrap, type Callable, type Entry } from '../core/entry.js';
import { keyOf } from '../core/names.js';
import { findChain, namesOf, removeEntry } from '../core/table.js';
import { isOnceListener, ONCE, type Wrapper } from '../engine/callbacks/once-forms.js';
import { isSameOption, NO_OPTIONS, OPTION_NAMES } from '../engine/callbacks/options.js';
import type { Options } from '../engine/callbacks/options.js';
import { registrationOf, removeEntries } from '../engine/callbacks/registration.js';
import { LONGEST_PLAIN } from '../engine/chains/long-chains/indexed-chain.js';
import { findLast, type CallableOrId, type Query } from '../engine/chains/search.js';
import type { Table } from '../engine/table.js';
import { isContext, isFromForEach, readHow, toListener } from './arguments.js';
import { removeEveryListener } from './node-internals/events-view.js';
import { callNative } from './node-internals/native.js';
import { rawListenersOf } from './once.js';
import { announcesRemoval, hasMetaListener, TABLE, tableToRead, type Emitter } from './state.js';

// `= undefined` makes the function's `length` 2, as on Node.
export function removeListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  how: unknown = undefined,
  once?: unknown,
): unknown {
  const table = this?.[TABLE];
  const isPlain =
    table !== undefined &&
    typeof listener === 'function' &&
    !once &&
    (how === undefined || (how !== this && isContext(how)));
  if (!isPlain) return remove(this, name, listener, how, once, arguments.length);
  // Nearly every removal is of a function with at most a context, from a chain short enough to scan.
  const chain = findChain(table, keyOf(name));
  if (chain === undefined) return this;
  if (sizeOf(chain) > LONGEST_PLAIN)
    return remove(this, name, listener, how, once, arguments.length);
  const { entries } = chain;
  for (let index = entries.length - 1; index >= 0; index--) {
    const entry = entries[index];
    const { callback } = entry;
    if (callback !== listener && callback.listener !== listener) continue;
    if (how === undefined || entry.options?.context === how)
      return removeFound(this, table, name, chain, entry, listener as Callable);
  }
  return removeUnwrapped(this, chain, listener as Callable);
}
// For `once.ts`. It is no mere flag, since a spy copies the properties of the function that it replaces.
Object.defineProperty(removeListener, 'itself', { value: removeListener });

function remove(
  emitter: Emitter,
  name: unknown,
  listener: unknown,
  how: unknown,
  once: unknown,
  count: number,
): unknown {
  const table = tableToRead(emitter);
  if (table === undefined) return callNative(emitter, 'removeListener', name, listener);
  if (count === 1) return emitter.removeAllListeners(name);
  const isDirect = typeof listener === 'function' || typeof listener === 'string';
  const target = isDirect ? (listener as Callable | string) : toListener(listener, name);
  const query = how === undefined && !once ? undefined : narrowing(emitter, name, how, once);
  const chain = findChain(table, keyOf(name));
  const entry = findLast(chain, target, query);
  return entry
    ? removeFound(emitter, table, name, chain!, entry, target)
    : removeUnwrapped(emitter, chain, target);
}

/** If `addAction` has shared a `once` listener, its wrapper is in no entry, but still stands for its add. */
function removeUnwrapped(
  emitter: Emitter,
  chain: Chain | undefined,
  target: CallableOrId,
): Emitter {
  const registration = (target as Wrapper)[ONCE]?.registration;
  if (registration && chain?.entries.includes(registration.entry))
    registration.owner!.expire!(registration);
  return emitter;
}

function removeFound(
  emitter: Emitter,
  table: Table,
  name: unknown,
  chain: Chain,
  entry: Entry,
  target: CallableOrId,
): Emitter {
  removeEntry(table, chain, entry);
  if (announcesRemoval(table, name)) announce(emitter, name, chain, entry, target);
  return emitter;
}

function announce(
  emitter: Emitter,
  name: unknown,
  chain: Chain,
  { callback }: Entry,
  target: CallableOrId,
): void {
  // Node unwraps a `once` wrapper that it was given only if that was the name's last listener.
  const keepsWrapper = target === callback && sizeOf(chain) > 0;
  emitter.emit('removeListener', name, keepsWrapper ? callback : unwrap(callback));
}

/** What the third and fourth arguments of `off` ask of a listener. */
interface Narrowing extends Query {
  readonly options: Options;
  /** Set if the context is the emitter, which in eventemitter3 is that of a listener that was given none. */
  readonly emitter: Emitter | undefined;
  readonly once: boolean | undefined;
}

function narrowing(
  emitter: Emitter,
  name: unknown,
  how: unknown,
  once: unknown,
): Narrowing | undefined {
  if (isFromForEach(once)) return undefined;
  const options = isContext(how) ? NO_OPTIONS : readHow(name, how);
  const context = options === NO_OPTIONS ? how || undefined : options.context;
  return {
    priority: options.priority,
    id: options.id,
    context: context === emitter ? undefined : context,
    emitter: context === emitter ? emitter : undefined,
    once: once ? true : options.once,
    options,
    test: isMeant,
  };
}

function isMeant(this: Narrowing, entry: Entry): boolean {
  const { emitter, once, options } = this;
  const own = entry.options?.context;
  if (emitter !== undefined && (own ?? emitter) !== emitter) return false;
  if (once !== undefined && isOnce(entry) !== once) return false;
  return options === NO_OPTIONS || hasOptions(entry, options);
}

function isOnce(entry: Entry): boolean {
  return isOnceListener(entry) || registrationOf(entry)?.given.once === true;
}

/** The context has been compared already, and `once` overrides `times`. */
function hasOptions(entry: Entry, options: Options): boolean {
  const given = registrationOf(entry)?.given ?? NO_OPTIONS;
  return OPTION_NAMES.every(
    (name) =>
      options[name] === undefined ||
      name === 'context' ||
      (name === 'times' && isOnce(entry)) ||
      isSameOption(name, options, given),
  );
}

export function removeAllListeners(this: Emitter, name?: unknown): unknown {
  const table = tableToRead(this);
  const hasName = arguments.length > 0;
  if (table === undefined)
    return callNative(this, 'removeAllListeners', ...(hasName ? [name] : []));
  const isHeard = hasMetaListener(table, 'removeListener');
  if (!hasName) {
    if (isHeard) {
      for (const each of namesOf(table))
        if (each !== 'removeListener') this.removeAllListeners(each);
      this.removeAllListeners('removeListener');
    }
    removeEveryListener(this);
    return this;
  }
  const key = keyOf(name);
  if (isHeard) {
    for (const listener of rawListenersOf(table, key).reverse())
      this.removeListener(name, listener);
  } else if (table.size === 1 && findChain(table, key)) removeEveryListener(this);
  else removeEntries(table, key);
  return this;
}
