// The start and the end of a registration, whatever ends it.
import type { Chain } from '../../core/chain.js';
import {
  registrationsOf,
  isSimpleAlone,
  markEnded,
  type Registration,
  type Entry,
  type Query,
} from '../../core/entry.js';
import { duplicateId, show } from '../../core/errors.js';
import type { Key } from '../../core/names.js';
import type { CallableOrId } from '../long-chains/search.js';
import { isConstrained } from './options.js';
import { joinSignal, leaveSignal } from '../signals.js';
import type { Table } from '../../core/table.js';

export function assertUnusedId(table: Table, name: Key, id: string): void {
  const taken = table.find(name)?.findLast(id);
  if (taken === undefined) return;
  const owner = taken.registration!.owner?.label;
  throw duplicateId(
    'id',
    owner === undefined ? 'unique' : `unique, and ${show(owner)} has it`,
    id,
    name,
  );
}

/** Adds a registration to its entry, and ties it to its scope and its signal. */
export function attach(registration: Registration): Registration {
  const { entry, owner, options } = registration;
  if (isConstrained(options)) registration.home.countMerges(1);
  if (entry.registration === undefined) entry.registration = registration;
  else join(entry.registration, registration);
  owner?.registrations?.add(registration);
  if (options.signal !== undefined) joinSignal(options.signal, registration, expire);
  return registration;
}

/** Ends a registration, and with the last one its entry. Says whether it still held. */
export function unregister(registration: Registration): boolean {
  if (registration.hasEnded) return false;
  detach(registration);
  if (registration.next === undefined)
    registration.home.remove(registration.name, registration.entry);
  else leave(registration);
  return true;
}

/** Removes an entry, whoever holds it. Says whether it was still there. */
export function removeEntry(table: Table, name: Key, entry: Entry, chain?: Chain): boolean {
  const { registration } = entry;
  if (registration?.hasEnded) return false;
  if (registration?.next !== undefined) registrationsOf(entry).forEach(detach);
  else if (registration !== undefined) detach(registration);
  table.remove(name, entry, chain);
  return true;
}

/** Says whether there was an entry to remove. */
export function removeAll(table: Table, name: Key, handle?: CallableOrId, query?: Query): boolean {
  const entries = table.find(name)?.findAll(handle, query) ?? [];
  for (let index = entries.length - 1; index >= 0; index--)
    removeEntry(table, name, entries[index]);
  return entries.length > 0;
}

/** Counts a run against the registrations of an entry, and says whether any makes its callback due. */
export function takeTurn(registration: Registration): boolean {
  if (registration.next === undefined) return countTurn(registration);
  let isDue = false;
  for (const each of registrationsOf(registration.entry)) if (countTurn(each)) isDue = true;
  return isDue;
}

export function isSpent({ options: { skip = 0, times }, turns }: Registration): boolean {
  return times !== undefined && turns === skip + times;
}

function countTurn(registration: Registration): boolean {
  const { skip = 0, times } = registration.options;
  const last = skip + (times ?? 0);
  // An `emit` may still hold an entry that a nested run has used up.
  if (registration.turns === last) return times === undefined;
  const turn = ++registration.turns;
  if (turn === last && times !== undefined) expire(registration);
  return turn > skip;
}

function expire(registration: Registration): void {
  if (registration.owner?.expire) registration.owner.expire(registration);
  else unregister(registration);
}

function detach(registration: Registration): void {
  markEnded(registration);
  if (isConstrained(registration.options)) registration.home.countMerges(-1);
  registration.owner?.registrations?.delete(registration);
  if (registration.options.signal !== undefined)
    leaveSignal(registration.options.signal, registration);
}

function join(first: Registration, registration: Registration): void {
  const last = first.previous ?? first;
  registration.previous = last;
  registration.next = first;
  last.next = first.previous = registration;
  // Each run now has several registrations to count against.
  first.isSimple = registration.isSimple = false;
  registration.home.touch(registration.name, registration);
}

function leave(registration: Registration): void {
  const { entry } = registration;
  const [previous, next] = [registration.previous!, registration.next!];
  const isAlone = previous === next;
  previous.next = isAlone ? undefined : next;
  next.previous = isAlone ? undefined : previous;
  next.isSimple = isAlone && isSimpleAlone(next.name, next.options);
  if (entry.registration === registration) entry.registration = next;
  registration.home.touch(registration.name);
}
