// Adding by the rules of `Hooks`, which the emitter's `add` shares: a callback is never there twice.
import type { Chain } from '../../core/chain.js';
import { createEntry, type Callable, type Entry } from '../../core/entry.js';
import { checkedKey, type Key } from '../../core/names.js';
import { addEntry } from '../../core/table.js';
import { callEach } from '../../util/failures.js';
import { assertResolvable, resolverOf } from '../chains/resolver.js';
import { engineOf, registryOf, STATE, type Registry } from '../engine.js';
import { scheduleDestruct } from '../runs/running.js';
import { DESTRUCT, isPattern } from '../special-names.js';
import type { Table } from '../table.js';
import { toCallable } from './method-pairs.js';
import { isConstrained, readOptions, withOptions } from './options.js';
import type { Options } from './options.js';
import { attach, createRegistration } from './registration.js';
import type { Owner, Registration } from './registration.js';
import { assertAddable } from './rules.js';
import { findShareable, share } from './shared-callbacks.js';

/** An add that has been checked and can no longer fail. */
export interface CheckedAdd {
  readonly registry: Registry;
  /** The `Hooks` or the emitter whose method was called. */
  readonly self: object;
  readonly owner: Owner | undefined;
  readonly names: Key[];
  readonly callback: Callable;
  readonly priority: number;
  readonly options: Options;
}

/** Checks an add under all its names before any of it is made. */
export function checkAdd(
  registry: Registry,
  self: object,
  owner: Owner | undefined,
  nameOrNames: unknown,
  callbackOrPair: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
): CheckedAdd {
  const { table, engine } = registry;
  const names = Array.isArray(nameOrNames)
    ? nameOrNames.map(checkedKey)
    : [checkedKey(nameOrNames)];
  const callback = toCallable(callbackOrPair, nameOrNames);
  const options = readOptions(nameOrNames, how, acceptedArgs);
  const priority = options.priority ?? engine.defaultPriority;
  for (const name of names) {
    assertResolvable(name);
    // Only a `Hooks` checks names. It may be behind a proxy, so it is known by its state.
    if (STATE in self) registry.checkName?.(name);
    // With no id, and no `before` or `after` anywhere, nothing can be in the way.
    if (options.id === undefined && table.specialCount === 0 && !isConstrained(options)) continue;
    const entry =
      findShareable(table, name, callback, priority, options) ?? createEntry(callback, priority);
    assertAddable(createRegistration(entry, table, name, options, owner), false);
  }
  return { registry, self, owner, names, callback, priority, options };
}

/** Makes the add, and returns its registration under each name. */
export function commitAdd(add: CheckedAdd): Registration[] {
  const { names, options } = add;
  if (options.signal?.aborted) return [];
  if (names.length === 1) return [register(add, names[0])];
  const registrations: Registration[] = [];
  // A replay that throws under one name must not keep the callback from the others.
  callEach(names, (name) => registrations.push(register(add, name)));
  return registrations;
}

function register(add: CheckedAdd, name: Key): Registration {
  const { registry, callback, priority, owner } = add;
  const { table, kind } = registry;
  const options = kind === 'filter' ? acceptingValue(add.options, name) : add.options;
  const shareable = findShareable(table, name, callback, priority, options);
  const entry = shareable ?? createEntry(callback, priority);
  const registration = createRegistration(entry, table, name, options, owner);
  if (shareable) return share(registration, callback);
  // The registration serves as the entry's options.
  entry.options = attach(registration);
  addToTable(table, name, entry, false, kind === 'action' ? add.self : undefined);
  return registration;
}

/** Adds an entry, and switches on what its name needs. `self` is given for an action. */
export function addToTable(
  table: Table,
  name: Key,
  entry: Entry,
  prepend: boolean,
  self?: object,
): Chain {
  // This makes the resolver, which has to see in what order the callbacks of patterns are added.
  if (isPattern(name)) resolverOf(registryOf(table));
  const chain = addEntry(table, name, entry, prepend);
  if (self && name === DESTRUCT) scheduleDestruct(engineOf(table), self);
  return chain;
}

/** A filter always gets its value, which for a pattern comes after the name. */
function acceptingValue(options: Options, name: Key): Options {
  if (options.acceptedArgs === undefined) return options;
  const acceptedArgs = Math.max(options.acceptedArgs, isPattern(name) ? 2 : 1);
  return withOptions(options, { acceptedArgs });
}
