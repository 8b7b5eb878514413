// A registration is one add of one callback to one name, with its options and its owner. It fills
// the core's `EntryOptions` seam. A plain listener has no need of one.
import { isRemoved, type Entry, type EntryOptions } from '../../core/entry.js';
import { keyOf, type Key } from '../../core/names.js';
import { entriesOf, findChain, removeEntry } from '../../core/table.js';
import { countCallback } from '../table-counts.js';
import { isPattern } from '../special-names.js';
import type { Table } from '../table.js';
import { lazyOnceOf } from './once-forms.js';
import { NO_OPTIONS, withOptions, type Options } from './options.js';
import { joinSignal, leaveSignal } from './signals.js';

/** Who added a callback: a scope, or an emitter. For `addAction` on the `Hooks` there is none. */
export interface Owner {
  /** What users see as `owner`, such as a plugin's name. */
  readonly label?: unknown;
  /** A scope keeps its registrations here. */
  readonly registrations?: Set<Registration>;
  /** All versions of a reloaded plugin have the same object here. */
  history?: { latest: Owner } | undefined;
  /** Set when a scope starts a clean-up. From then on its callbacks must not be called. */
  readonly isClosed?: boolean;
  /** Ends a registration that is used up or aborted, for an owner that has more to do then. */
  expire?(registration: Registration): void;
}

export interface Registration extends EntryOptions {
  entry: Entry;
  table: Table;
  readonly name: Key;
  /** The options that it was added with. */
  readonly given: Options;
  readonly owner: Owner | undefined;
  /** How many runs have reached it, if `skip` or `times` has to know. */
  runs: number;
  /**
   * Whether its signal had already aborted when it was removed, ahead of our own abort listener.
   * An `emit` that still holds it must not call it.
   */
  isLate: boolean;
}

/** The options of an entry that has been added more than once. See `shared-callbacks.ts`. */
export interface SharedOptions extends EntryOptions {
  /** The oldest first. */
  readonly registrations: Set<Registration>;
  /** Those that the latest run used up, and so no longer has among them. */
  readonly usedUp: readonly Registration[];
  /** Ends one of them and leaves the rest. */
  drop(registration: Registration): void;
}

/** The owner of a listener that has no need of one of its own. */
const LISTENER: Owner = {};

/** Makes a registration. It counts for nothing until it is attached. */
export function createRegistration(
  entry: Entry,
  table: Table,
  name: Key,
  given: Options,
  owner: Owner | undefined,
): Registration {
  const changesArguments = given.changesArguments || isPattern(name);
  return {
    context: given.context,
    isRemoved: false,
    isPlain: given.context === undefined && !given.changesWhether && !changesArguments,
    shouldRun: given.changesWhether ? shouldRun : undefined,
    argsFor: changesArguments ? argsFor : undefined,
    onRemove,
    entry,
    table,
    name,
    given,
    owner,
    runs: 0,
    isLate: false,
  };
}

/** Ties a registration to its scope, its signal and the counts of its table. */
export function attach(registration: Registration): Registration {
  const { owner, given } = registration;
  countCallback(registration, 1);
  owner?.registrations?.add(registration);
  if (given.signal !== undefined) joinSignal(given.signal, registration, expire);
  return registration;
}

export function detach(registration: Registration): void {
  const { owner, given } = registration;
  registration.isRemoved = true;
  registration.isPlain = false;
  countCallback(registration, -1);
  // An `emit` that still holds it has to ask whether its scope has closed.
  if (owner?.registrations?.delete(registration)) registration.shouldRun = shouldRun;
  if (given.signal !== undefined && leaveSignal(registration))
    registration.isLate = given.signal.aborted;
}

/** Ends a registration, and removes its entry unless others share it. Says whether it was still there. */
export function unregister(registration: Registration): boolean {
  if (registration.isRemoved) return false;
  const { entry, table, name } = registration;
  if (isShared(entry.options) && entry.options.registrations.size > 1)
    entry.options.drop(registration);
  else removeEntry(table, findChain(table, name)!, entry);
  return true;
}

/** Removes these entries of a name, or all, whoever added them. Says whether there were any. */
export function removeEntries(
  table: Table,
  name: Key,
  entries = [...entriesOf(table, name)],
): boolean {
  for (let index = entries.length - 1; index >= 0; index--) {
    // An observer may have removed it meanwhile.
    if (!isRemoved(entries[index])) removeEntry(table, findChain(table, name)!, entries[index]);
  }
  return entries.length > 0;
}

export function isShared(options: EntryOptions | undefined): options is SharedOptions {
  return (options as Partial<SharedOptions> | undefined)?.registrations !== undefined;
}

/** The oldest registration of an entry, if it has any. */
export function registrationOf({ options }: Entry): Registration | undefined {
  if (isShared(options)) return options.registrations.values().next().value;
  return (options as Partial<Registration> | undefined)?.given && (options as Registration);
}

export function registrationsOf(entry: Entry): Registration[] {
  if (isShared(entry.options)) return [...entry.options.registrations];
  const registration = registrationOf(entry);
  return registration ? [registration] : [];
}

/** Gives a plain listener the registration that it has done without. */
export function ensureRegistration(entry: Entry, table: Table, name: Key): void {
  if (registrationOf(entry)) return;
  lazyOnceOf(entry)?.wrap();
  const given = withOptions(NO_OPTIONS, { context: entry.options?.context });
  entry.options = attach(createRegistration(entry, table, name, given, LISTENER));
}

/** Counts a run against `skip` and `times`, and says whether they, `signal` and the owner allow the call. */
export function countRun(registration: Registration): boolean {
  const { skip = 0, times, signal } = registration.given;
  // The signal's other listeners may start a run before ours is called, or keep it from being called.
  if (signal?.aborted && !registration.isRemoved) expire(registration);
  if (registration.isLate || registration.owner?.isClosed) return false;
  const last = skip + (times ?? 0);
  // An `emit` may still hold an entry that a nested run has used up.
  if (registration.runs === last) return times === undefined;
  const runs = ++registration.runs;
  if (runs === last && times !== undefined) expire(registration);
  return runs > skip;
}

function shouldRun(this: Registration): boolean {
  return countRun(this);
}

/** The callback of a pattern gets the name first, and `acceptedArgs` cuts the list short. */
function argsFor(this: Registration, name: unknown, ...args: unknown[]): unknown[] {
  const all = isPattern(this.name) ? [keyOf(name), ...args] : args;
  const { acceptedArgs = Infinity } = this.given;
  return acceptedArgs < all.length ? all.slice(0, acceptedArgs) : all;
}

function onRemove(this: Registration): void {
  detach(this);
}

function expire(registration: Registration): void {
  if (registration.owner?.expire) registration.owner.expire(registration);
  else unregister(registration);
}
