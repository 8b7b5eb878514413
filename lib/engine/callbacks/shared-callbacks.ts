// A callback added twice. If two plugins add the same function, with the same priority, context and
// id, there is one entry with two registrations. It is called once, and stays until both have ended.
import type { Callable, Entry } from '../../core/entry.js';
import type { Key } from '../../core/names.js';
import { entriesOf, findChain } from '../../core/table.js';
import { findLast, type Query } from '../chains/search.js';
import { notifyChanged, replaceEntries } from '../observers.js';
import type { Table } from '../table.js';
import { ONCE, type Wrapper } from './once-forms.js';
import { isSameOption, OPTION_NAMES, withOptions, type Options } from './options.js';
import {
  attach,
  countRun,
  createRegistration,
  detach,
  ensureRegistration,
  isShared,
  registrationOf,
  type Registration,
  type SharedOptions,
} from './registration.js';

/** The entry that a new add with these options would share. */
export function findShareable(
  table: Table,
  name: Key,
  callback: Callable,
  priority: number,
  { context, id }: Options,
): Entry | undefined {
  const query = { callback, priority, id, context, test: isShareable };
  return findLast(findChain(table, name), callback, query);
}

function isShareable(this: Query & { callback: Callable }, entry: Entry): boolean {
  // The search also finds wrappers of the callback. Only one of ours can be taken off.
  return (
    (entry.callback === this.callback || ONCE in entry.callback) &&
    entry.options?.context === this.context &&
    registrationOf(entry)?.given.id === this.id
  );
}

/** Adds a registration of a callback to the entry that has it. An exact repeat gives the earlier one instead. */
export function share(registration: Registration, callback: Callable): Registration {
  const { entry, table, name } = registration;
  ensureRegistration(entry, table, name);
  if (entry.callback !== callback) takeOffWrapper(registrationOf(entry)!);
  const repeated = findRepeat(registration);
  if (repeated) return repeated;
  const shared = isShared(entry.options)
    ? (entry.options as Shared)
    : new Shared([registrationOf(entry)!]);
  shared.add(attach(registration));
  entry.options = shared;
  notifyChanged(table, name, entry);
  return registration;
}

/** A `once` wrapper would remove the entry for everyone, so its registration takes on the job. */
function takeOffWrapper(registration: Registration): void {
  const { entry, table, name, runs } = registration;
  const { listener, [ONCE]: once } = entry.callback as Wrapper;
  const given = withOptions(registration.given, { once: true });
  Object.assign(registration, createRegistration(entry, table, name, given, once!.owner), { runs });
  once!.registration = registration;
  entry.callback = listener!;
  // A new array, because an index or compiled code may know the wrapper.
  replaceEntries(table, name, entriesOf(table, name).slice());
}

/** The registration that the same owner made with the same options. */
function findRepeat(registration: Registration): Registration | undefined {
  const { entry, owner, given } = registration;
  const candidates = isShared(entry.options)
    ? (entry.options as Shared).groups.get(groupOf(registration))
    : [registrationOf(entry)!];
  return candidates?.find(
    (other) =>
      other.owner === owner && OPTION_NAMES.every((name) => isSameOption(name, other.given, given)),
  );
}

function groupOf({ given, owner }: Registration): unknown {
  return given.signal ?? owner;
}

export class Shared implements SharedOptions {
  readonly context: unknown;
  isRemoved = false;
  readonly registrations = new Set<Registration>();
  usedUp: readonly Registration[] = [];
  /** The registrations by signal, or else by owner, so that a repeat is found among very many. */
  readonly groups = new Map<unknown, Registration[]>();
  /**
   * The oldest registration at the time that the latest run reached this entry.
   * It decides that run's arguments, even if the run used it up.
   */
  private oldest: Registration;

  constructor(registrations: Registration[]) {
    [this.oldest] = registrations;
    this.context = this.oldest.context;
    for (const registration of registrations) this.add(registration);
  }

  add(registration: Registration): void {
    this.registrations.add(registration);
    const key = groupOf(registration);
    this.groups.set(key, [...(this.groups.get(key) ?? []), registration]);
  }

  /** A run counts against each registration, and calls the callback if any of them wants that. */
  shouldRun(): boolean {
    const registrations = [...this.registrations];
    const isWanted = registrations.map(countRun).includes(true);
    [this.oldest] = registrations;
    this.usedUp = registrations.filter(({ isRemoved }) => isRemoved);
    return isWanted;
  }

  argsFor(name: unknown, ...args: unknown[]): unknown[] {
    return this.oldest.argsFor?.(name, ...args) ?? args;
  }

  onRemove(): void {
    this.registrations.forEach(detach);
  }

  drop(registration: Registration): void {
    const { entry, table, name } = registration;
    const key = groupOf(registration);
    const rest = this.groups.get(key)?.filter((other) => other !== registration) ?? [];
    if (rest.length > 0) this.groups.set(key, rest);
    else this.groups.delete(key);
    this.registrations.delete(registration);
    detach(registration);
    notifyChanged(table, name, entry);
  }
}
