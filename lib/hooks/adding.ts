// Adding by the rules of `Hooks`, which the emitter's `add` shares.
import { toCallable } from '../features/method-pairs.js';
import { CORE, coreOfTable, type Registry } from '../core/core.js';
import {
  registrationsOf,
  createRegistration,
  createEntry,
  ensureRegistration,
  goesBefore,
  type Callable,
  type Registration,
  type Entry,
  type Owner,
  type Query,
} from '../core/entry.js';
import { checkedKey, type Key } from '../core/names.js';
import {
  isConstrained,
  isSameOption,
  OPTION_NAMES,
  withOptions,
  readOptions,
  type Options,
} from '../features/options/options.js';
import { assertUnusedId, attach } from '../features/options/registration.js';
import type { Runner } from '../core/runner.js';
import { assertOrderable, trialOf } from '../features/ordering/check.js';
import { registrationsOn } from '../features/signals.js';
import type { Table } from '../core/table.js';
import { DESTRUCT, isPattern } from '../features/special-names.js';
import { assertDeclared } from './declared-only.js';
import { destructAtExit } from '../features/destruct.js';

/** The arguments of a method that adds a callback. */
export type AddArguments = [
  names: unknown,
  callback: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
];

/** Adds a callback to one name or several, all or nothing. Returns its registration under each. */
export function addCallback(
  registry: Registry,
  runner: Runner,
  owner: Owner | undefined,
  names: unknown,
  given: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
): Registration[] {
  const keys = Array.isArray(names) ? names.map(checkedKey) : [checkedKey(names)];
  const callback = toCallable(given, names);
  const options = readOptions(names, how, acceptedArgs);
  const { table, core, kind } = registry;
  const priority = options.priority ?? core.defaultPriority;
  for (const key of keys) {
    if (core.declaredOnly && CORE in runner) assertDeclared(registry, key);
    const isOrdered = mayBreakOrder(table, key, options, owner);
    if (options.id === undefined && !isOrdered) continue;
    const shareable = findShareable(table, key, callback, priority, options);
    if (!shareable && options.id !== undefined) assertUnusedId(table, key, options.id);
    if (!isOrdered || options.signal?.aborted) continue;
    const entry = shareable ?? createEntry(callback, priority);
    assertRoom(table, createRegistration(entry, table, key, options, owner), false);
  }
  if (options.signal?.aborted) return [];
  return keys.map((key) => {
    const registration = register(
      registry,
      key,
      callback,
      priority,
      kind === 'filter' ? withValue(options, key) : options,
      owner,
    );
    if (key === DESTRUCT && kind === 'action') destructAtExit(core, runner);
    return registration;
  });
}

/**
 * Whether an add needs the costly check of its chain's order. One that states no constraint can be in
 * the way only if a constraint names it, and there is both a `before` and an `after`.
 */
export function mayBreakOrder(table: Table, name: Key, options: Options, owner?: Owner): boolean {
  if (isConstrained(options)) return true;
  const targets =
    table.merges &&
    ((table.registry as Registry | undefined) ?? coreOfTable(table).action)
      .merger()
      .targetsOf(name);
  if (!targets || targets.before.size === 0 || targets.after.size === 0) return false;
  return [options.id, owner?.label].some(
    (label) => targets.before.has(label) || targets.after.has(label),
  );
}

/** Throws if the constraints of its chain could not hold with this registration, on a new entry or not. */
export function assertRoom(table: Table, registration: Registration, prepend: boolean): void {
  const { entry, name } = registration;
  const entries = table.list(name);
  const trial = trialOf(entry, [...registrationsOf(entry), registration]);
  const trials = entries.map((each) => (each === entry ? trial : each));
  if (!entries.includes(entry)) {
    const place = entries.findIndex((other) => goesBefore(entry, other, prepend));
    trials.splice(place < 0 ? trials.length : place, 0, trial);
  }
  assertOrderable(name, trials, [trial]);
}

function register(
  { table }: Registry,
  name: Key,
  callback: Callable,
  priority: number,
  options: Options,
  owner: Owner | undefined,
): Registration {
  const shareable = findShareable(table, name, callback, priority, options);
  if (shareable) ensureRegistration(shareable, table, name);
  const same = shareable && sameAdd(shareable.registration!, owner, options);
  const registration =
    same ??
    attach(
      createRegistration(shareable ?? createEntry(callback, priority), table, name, options, owner),
    );
  if (!shareable) table.add(name, registration.entry, false);
  return registration;
}

/** A filter always gets its value, which for a pattern comes after the name. */
function withValue(options: Options, name: Key): Options {
  if (options.acceptedArgs === undefined) return options;
  return withOptions(options, {
    acceptedArgs: Math.max(options.acceptedArgs, isPattern(name) ? 2 : 1),
  });
}

/** An entry with the same callback, priority, context and id stands in for a new one. */
export function findShareable(
  table: Table,
  name: Key,
  callback: Callable,
  priority: number,
  { context, id }: Options,
): Entry | undefined {
  const query = { callback, priority, id, context, test: isShareable };
  return table.find(name)?.findLast(callback, query);
}

function isShareable(
  this: Query & { callback: Callable },
  { callback, registration }: Entry,
): boolean {
  // A `once` wrapper removes itself outright, so nobody else can hold it.
  return (
    callback === this.callback &&
    registration?.context === this.context &&
    registration?.options.id === this.id
  );
}

/** The registration of this ring that the same owner made on the same terms. */
function sameAdd(
  first: Registration,
  owner: Owner | undefined,
  options: Options,
): Registration | undefined {
  const isSame = (registration: Registration): boolean =>
    registration.entry === first.entry &&
    registration.owner === owner &&
    OPTION_NAMES.every((name) => isSameOption(name, registration.options, options));
  // It would be among the signal's or the scope's registrations too, so the shorter list ends the search.
  const others = (
    options.signal ? registrationsOn(options.signal) : owner?.registrations
  )?.values();
  for (
    let registration: Registration | undefined = first;
    registration;
    registration = registration.next === first ? undefined : registration.next
  ) {
    if (isSame(registration)) return registration;
    const other = others?.next();
    if (other?.done) break;
    if (other && isSame(other.value)) return other.value;
  }
  return undefined;
}
