// Removing listeners by Node's rules: the last match goes, and `removeListener` is told of it.
import { unwrap, type Entry, type Query } from '../core/entry.js';
import { keyOf } from '../core/names.js';
import { isSameOption, NO_OPTIONS, type Options } from '../features/options/options.js';
import { removeAll, removeEntry } from '../features/options/registration.js';
import type { Table } from '../core/table.js';
import { isFromForEach, readHow, toListener } from './arguments.js';
import { callNative } from './node-internals/native.js';
import { isOnce, rawListenersOf } from './once.js';
import { tableToRead, type Emitter } from './state.js';
import { empty } from './node-internals/events-view.js';

export function removeListener(
  this: Emitter,
  name: unknown,
  listener: unknown,
  how?: unknown,
  once?: unknown,
): unknown {
  const table = tableToRead(this);
  if (table === undefined) return callNative(this, 'removeListener', name, listener);
  if (arguments.length === 1) return this.removeAllListeners(name);
  const handle = typeof listener === 'string' ? listener : toListener(listener, name);
  const query =
    (how === undefined && !once) || isFromForEach(once)
      ? undefined
      : narrowing(this, name, how, once);
  const key = keyOf(name);
  const chain = table.find(key);
  const entry = chain?.findLast(handle, query);
  if (entry === undefined) return this;
  removeEntry(table, key, entry, chain);
  if (isAnnounced(table, name)) {
    // Node unwraps a `once` wrapper that it was given only if that was the name's last listener.
    const { callback } = entry;
    this.emit(
      'removeListener',
      name,
      handle === callback && table.find(key) ? callback : unwrap(callback),
    );
  }
  return this;
}

/** What the third and fourth arguments of `off` ask of a listener. */
interface Narrowing extends Query {
  readonly options: Options;
  /** The context is the emitter, which in eventemitter3 is that of a listener that was given none. */
  readonly emitter: Emitter | undefined;
  readonly once: boolean | undefined;
}

function narrowing(emitter: Emitter, name: unknown, how: unknown, once: unknown): Narrowing {
  const options = readHow(name, how);
  const { context } = options;
  const isEmitter = context === emitter;
  return {
    priority: options.priority,
    id: options.id,
    context: isEmitter ? undefined : context,
    emitter: isEmitter ? emitter : undefined,
    once: once ? true : options.once,
    options,
    test: isMeant,
  };
}

function isMeant(this: Narrowing, entry: Entry): boolean {
  const { context, emitter, once, options } = this;
  const { registration } = entry;
  if (context !== undefined && registration?.context !== context) return false;
  if (emitter !== undefined && (registration?.context ?? emitter) !== emitter) return false;
  if (once !== undefined && isOnce(entry) !== once) return false;
  return options === NO_OPTIONS || hasOptions(entry, options);
}

function hasOptions(entry: Entry, options: Options): boolean {
  // `once` overrides `times`.
  const terms = isOnce(entry) ? TERMS : ([...TERMS, 'times'] as const);
  return terms.every(
    (term) =>
      options[term] === undefined ||
      isSameOption(term, options, entry.registration?.options ?? NO_OPTIONS),
  );
}

const TERMS = ['id', 'signal', 'skip', 'acceptedArgs', 'before', 'after'] as const;

/** Whether a removal that has just been made is emitted as `removeListener`. */
export function isAnnounced(table: Table, name: unknown): boolean {
  // Node also announces the removal of the last listener of all, when it was on this very event.
  return table.hears('removeListener') || (name === 'removeListener' && table.size === 0);
}

export function removeAllListeners(this: Emitter, name?: unknown): unknown {
  const table = tableToRead(this);
  const which = arguments.length > 0 ? [name] : [];
  if (table === undefined) return callNative(this, 'removeAllListeners', ...which);
  const isHeard = table.hears('removeListener');
  if (which.length === 0) {
    if (isHeard) {
      for (const each of table.names())
        if (each !== 'removeListener') this.removeAllListeners(each);
      this.removeAllListeners('removeListener');
    }
    empty(this);
  } else if (isHeard) {
    for (const listener of rawListenersOf(table, keyOf(name)).reverse()) {
      this.removeListener(name, listener);
    }
  } else if (table.size === 1 && table.find(keyOf(name))) empty(this);
  else removeAll(table, keyOf(name));
  return this;
}
