// The start and the end of a registration, whatever ends it.
import type { Chain } from '../../core/chain.js';
import {
  claimsOf,
  isSimpleAlone,
  markEnded,
  type Claim,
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
  const owner = taken.claim!.owner?.label;
  throw duplicateId(
    'id',
    owner === undefined ? 'unique' : `unique, and ${show(owner)} has it`,
    id,
    name,
  );
}

/** Adds a claim to its entry, and ties it to its scope and its signal. */
export function stake(claim: Claim): Claim {
  const { entry, owner, options } = claim;
  if (isConstrained(options)) claim.home.countMerges(1);
  if (entry.claim === undefined) entry.claim = claim;
  else join(entry.claim, claim);
  owner?.claims?.add(claim);
  if (options.signal !== undefined) joinSignal(options.signal, claim, expire);
  return claim;
}

/** Ends a claim, and with the last one its entry. Says whether it still held. */
export function release(claim: Claim): boolean {
  if (claim.hasEnded) return false;
  untie(claim);
  if (claim.next === undefined) claim.home.remove(claim.name, claim.entry);
  else leave(claim);
  return true;
}

/** Removes an entry, whoever holds it. Says whether it was still there. */
export function removeEntry(table: Table, name: Key, entry: Entry, chain?: Chain): boolean {
  const { claim } = entry;
  if (claim?.hasEnded) return false;
  if (claim?.next !== undefined) claimsOf(entry).forEach(untie);
  else if (claim !== undefined) untie(claim);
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

/** Counts a run against the claims of an entry, and says whether any makes its callback due. */
export function takeTurn(claim: Claim): boolean {
  if (claim.next === undefined) return countTurn(claim);
  let isDue = false;
  for (const each of claimsOf(claim.entry)) if (countTurn(each)) isDue = true;
  return isDue;
}

export function isSpent({ options: { skip = 0, times }, turns }: Claim): boolean {
  return times !== undefined && turns === skip + times;
}

function countTurn(claim: Claim): boolean {
  const { skip = 0, times } = claim.options;
  const last = skip + (times ?? 0);
  // An `emit` may still hold an entry that a nested run has used up.
  if (claim.turns === last) return times === undefined;
  const turn = ++claim.turns;
  if (turn === last && times !== undefined) expire(claim);
  return turn > skip;
}

function expire(claim: Claim): void {
  if (claim.owner?.expire) claim.owner.expire(claim);
  else release(claim);
}

function untie(claim: Claim): void {
  markEnded(claim);
  if (isConstrained(claim.options)) claim.home.countMerges(-1);
  claim.owner?.claims?.delete(claim);
  if (claim.options.signal !== undefined) leaveSignal(claim.options.signal, claim);
}

function join(first: Claim, claim: Claim): void {
  const last = first.previous ?? first;
  claim.previous = last;
  claim.next = first;
  last.next = first.previous = claim;
  // Each run now has several claims to count against.
  first.isSimple = claim.isSimple = false;
  claim.home.touch(claim.name, claim);
}

function leave(claim: Claim): void {
  const { entry } = claim;
  const [previous, next] = [claim.previous!, claim.next!];
  const isAlone = previous === next;
  previous.next = isAlone ? undefined : next;
  next.previous = isAlone ? undefined : previous;
  next.isSimple = isAlone && isSimpleAlone(next.name, next.options);
  if (entry.claim === claim) entry.claim = next;
  claim.home.touch(claim.name);
}
