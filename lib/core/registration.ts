// The start and the end of a registration, whatever ends it.
import type { Handle } from './callback.js';
import type { Chain } from './chain.js';
import { isRemoved, type Claim, type Entry, type Query } from './entry.js';
import { callEach, duplicateId } from './errors.js';
import type { Key } from './names.js';
import type { Signal } from './options.js';
import type { Table } from './table.js';

export function assertUnusedId(table: Table, name: Key, id: string): void {
  if (table.find(name)?.findLast(id)) {
    throw duplicateId('id', 'unique', id, name);
  }
}

/** Gives an entry its claim, and ties that to its scope and its signal. */
export function stake(claim: Claim): Claim {
  claim.entry.claim = claim;
  claim.holder?.claims?.add(claim);
  if (claim.options.signal !== undefined) joinSignal(claim.options.signal, claim);
  return claim;
}

/** Ends a claim, and says whether it still held. */
export function release(claim: Claim): boolean {
  if (claim.hasEnded) return false;
  untie(claim);
  claim.home.remove(claim.name, claim.entry);
  return true;
}

/** Removes an entry, and says whether it was still there. */
export function removeEntry(table: Table, name: Key, entry: Entry, chain?: Chain): boolean {
  if (isRemoved(entry)) return false;
  if (entry.claim !== undefined) untie(entry.claim);
  table.remove(name, entry, chain);
  return true;
}

/** Says whether there was an entry to remove. */
export function removeAll(table: Table, name: Key, handle?: Handle, query?: Query): boolean {
  const entries = table.find(name)?.findAll(handle, query) ?? [];
  for (let index = entries.length - 1; index >= 0; index--)
    removeEntry(table, name, entries[index]);
  return entries.length > 0;
}

/** Counts a run against `skip` and `times`, and says whether the callback is due. */
export function takeTurn(claim: Claim): boolean {
  const { skip, times } = claim.options;
  return (skip === undefined && times === undefined) || countTurn(claim, skip ?? 0, times);
}

export function isSpent({ options: { skip = 0, times }, turns }: Claim): boolean {
  return times !== undefined && turns === skip + times;
}

function countTurn(claim: Claim, skip: number, times: number | undefined): boolean {
  const last = skip + (times ?? 0);
  // An `emit` may still hold an entry that a nested run has used up.
  if (claim.turns === last) return times === undefined;
  const turn = ++claim.turns;
  if (turn === last && times !== undefined) expire(claim);
  return turn > skip;
}

function expire(claim: Claim): void {
  if (claim.holder?.expire) claim.holder.expire(claim);
  else release(claim);
}

function untie(claim: Claim): void {
  claim.holder?.claims?.delete(claim);
  if (claim.options.signal !== undefined) leaveSignal(claim.options.signal, claim);
}

// One listener per signal: Node's `EventTarget` warns at eleven, and scans them all to add or remove one.
const signals = new WeakMap<Signal, { claims: Set<Claim>; onAbort: () => void }>();

function joinSignal(signal: Signal, claim: Claim): void {
  if (!signals.has(signal)) {
    const claims = new Set<Claim>();
    const onAbort = (): void => callEach(claims, expire);
    signals.set(signal, { claims, onAbort });
    signal.addEventListener('abort', onAbort);
  }
  signals.get(signal)!.claims.add(claim);
}

function leaveSignal(signal: Signal, claim: Claim): void {
  const waiting = signals.get(signal);
  // The claim of a cloned emitter never joined.
  if (!waiting?.claims.delete(claim) || waiting.claims.size > 0) return;
  signals.delete(signal);
  signal.removeEventListener('abort', waiting.onAbort);
}
