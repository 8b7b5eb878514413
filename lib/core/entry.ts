import type { CallableOrId } from '../features/long-chains/search.js';
import { isPattern } from '../features/special-names.js';
import type { Key } from './names.js';
import { isConstrained, NO_OPTIONS, type Options } from '../features/options/options.js';

export interface Callable {
  (...args: unknown[]): unknown;
  /** On a `once` wrapper, the function that it wraps. This is Node's convention. */
  listener?: Callable;
}

/** One callback in a chain. */
export interface Entry {
  callback: Callable;
  readonly priority: number;
  /** Absent if it has no owner and no option but its priority, which keeps an emitter small. */
  registration: Registration | undefined;
}

export function createEntry(callback: Callable, priority: number): Entry {
  return { callback, priority, registration: undefined };
}

/** The table that holds an entry, as far as a registration needs it. */
export interface Home {
  remove(name: Key, entry: Entry): void;
  touch(name: Key, registration?: Registration): void;
  countMerges(change: number): void;
}

/** Who added a callback. */
export interface Owner {
  readonly label?: unknown;
  /** A scope keeps its registrations here. */
  readonly registrations?: Set<Registration>;
  /** Ends a registration that has run out or been aborted, for an owner that has more to do then. */
  expire?(registration: Registration): void;
  /** The `this` of a callback with no context, if that is not whatever runs it. */
  receiver?(runner: object): object;
}

/** The terms on which one owner added a callback. An entry stays for as long as it has any. */
export interface Registration {
  readonly entry: Entry;
  readonly home: Home;
  readonly name: Key;
  options: Options;
  readonly owner: Owner | undefined;
  /** Its `this`, if that is not whatever runs it. */
  readonly context: unknown;
  /** Whether a run can simply call the callback: it has not ended, and there is nothing to count or cut. */
  isSimple: boolean;
  /** How many runs have reached it, if `skip` or `times` has to know. */
  turns: number;
  hasEnded: boolean;
  /** If the entry has several registrations, they are a ring, and `entry.registration` is the oldest. */
  next: Registration | undefined;
  previous: Registration | undefined;
  /** After a reload, an entry of the new version that has this one's priority. */
  successor?: Entry | undefined;
}

export function createRegistration(
  entry: Entry,
  home: Home,
  name: Key,
  options: Options,
  owner?: Owner,
): Registration {
  const isSimple = isSimpleAlone(name, options);
  return {
    entry,
    home,
    name,
    options,
    owner,
    context: options.context,
    isSimple,
    turns: 0,
    hasEnded: false,
    next: undefined,
    previous: undefined,
  };
}

/** The `isSimple` of a registration that is its entry's only one. */
export function isSimpleAlone(name: Key, options: Options): boolean {
  return !options.changesWhether && !options.changesArguments && !isPattern(name);
}

/** The owner of a listener that has no need of one of its own. */
export const LISTENER: Owner = {};

/** Gives a plain listener the registration that it has done without. */
export function ensureRegistration(entry: Entry, home: Home, name: Key): void {
  entry.registration ??= createRegistration(entry, home, name, NO_OPTIONS, LISTENER);
}

/** The entry in the table, for one that stands in for it at another priority. */
export function originalOf(entry: Entry): Entry {
  return entry.registration?.entry ?? entry;
}

/** Every registration of an entry, the oldest first. */
export function registrationsOf({ registration: first }: Entry): Registration[] {
  const registrations = first ? [first] : [];
  for (
    let registration = first?.next;
    registration && registration !== first;
    registration = registration.next
  )
    registrations.push(registration);
  return registrations;
}

/** Whether any of its registrations states `before` or `after`. */
export function hasConstraints(entry: Entry): boolean {
  return registrationsOf(entry).some(({ options }) => isConstrained(options));
}

/** Marks a removed entry that had no registration. */
const ENDED = createRegistration(
  undefined as never,
  undefined as never,
  undefined as never,
  NO_OPTIONS,
);
markEnded(ENDED);

export function markEnded(registration: Registration): void {
  registration.hasEnded = true;
  registration.isSimple = false;
}

/** An entry that has a registration is marked by the end of that. */
export function markRemoved(entry: Entry): void {
  entry.registration ??= ENDED;
}

export function isRemoved({ registration }: Entry): boolean {
  return registration !== undefined && registration.hasEnded;
}

/** Whether a tracked run passes over it. A run that is at its priority would miss its successor, and so keeps to it. */
export function isGone({ registration }: Entry): boolean {
  return (
    registration !== undefined &&
    registration.hasEnded &&
    (registration.successor === undefined || isGone(registration.successor))
  );
}

/** The order of a chain: lower priorities first, and ties in the order added, unless one is prepended. */
export function goesBefore(entry: Entry, other: Entry, prepend: boolean): boolean {
  return prepend ? entry.priority <= other.priority : entry.priority < other.priority;
}

/** What narrows a search besides its handle. A missing field matches anything. */
export interface Query {
  readonly priority?: number | undefined;
  /** Only hints for the index of a long chain: `test` has to check them. */
  readonly id?: string | undefined;
  readonly context?: unknown;
  test?(entry: Entry): boolean;
}

export function fits(
  entry: Entry,
  handle: CallableOrId | undefined,
  query: Query | undefined,
): boolean {
  if (handle !== undefined && !hasHandle(entry, handle)) return false;
  if (query === undefined) return true;
  const { priority } = query;
  return (priority === undefined || entry.priority === priority) && (query.test?.(entry) ?? true);
}

function hasHandle({ callback, registration }: Entry, handle: CallableOrId): boolean {
  if (typeof handle === 'string') return registration?.options.id === handle;
  return callback === handle || callback.listener === handle;
}

/** The function inside a `once` wrapper, or else the function itself. */
export function unwrap(callback: Callable): Callable {
  return callback.listener ?? callback;
}
