// Adding and removing by the rules of `Hooks`, which the emitter's filter methods share.
import { toCallable, toHandle, type Callable } from '../core/callback.js';
import type { Registry } from '../core/core.js';
import {
  createClaim,
  createEntry,
  LISTENER,
  type Claim,
  type Entry,
  type Holder,
  type Query,
} from '../core/entry.js';
import { checkedKey, DESTRUCT, type Key } from '../core/names.js';
import {
  checkedPriority,
  NO_OPTIONS,
  optionsOf,
  readOptions,
  type Options,
} from '../core/options.js';
import type { Runner } from '../core/runner.js';
import { assertUnusedId, removeAll, stake } from '../core/registration.js';
import { claimsOn } from '../core/signals.js';
import type { Table } from '../core/table.js';
import { destructAtExit } from './destruct.js';

/** The arguments of a method that adds a callback. */
export type AddArguments = [
  names: unknown,
  callback: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
];

/** Adds a callback to one name or several, all or nothing. Returns its claim under each. */
export function addCallback(
  registry: Registry,
  runner: Runner,
  holder: Holder | undefined,
  names: unknown,
  given: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
): Claim[] {
  const keys = Array.isArray(names) ? names.map(checkedKey) : [checkedKey(names)];
  const callback = toCallable(given, names);
  let options = readOptions(names, how, acceptedArgs);
  const { table, core, kind } = registry;
  const priority = options.priority ?? core.defaultPriority;
  // A filter always gets its value.
  if (options.acceptedArgs === 0 && kind === 'filter')
    options = optionsOf({ ...options, acceptedArgs: 1 });

  if (options.id !== undefined) {
    for (const key of keys) {
      if (!twinOf(table, key, callback, priority, options)) assertUnusedId(table, key, options.id);
    }
  }
  if (options.signal?.aborted) return [];
  return keys.map((key) => {
    const twin = twinOf(table, key, callback, priority, options);
    if (twin) {
      twin.claim ??= createClaim(twin, table, key, NO_OPTIONS, LISTENER);
      return (
        sameAdd(twin.claim, holder, options) ??
        stake(createClaim(twin, table, key, options, holder))
      );
    }
    const claim = stake(createClaim(createEntry(callback, priority), table, key, options, holder));
    table.add(key, claim.entry, false);
    if (key === DESTRUCT && kind === 'action') destructAtExit(core, runner);
    return claim;
  });
}

/** An entry with the same callback, priority, context and id stands in for a new one. */
function twinOf(
  table: Table,
  name: Key,
  callback: Callable,
  priority: number,
  { context, id }: Options,
): Entry | undefined {
  const query = { callback, priority, id, context, test: isTwin };
  return table.find(name)?.findLast(callback, query);
}

function isTwin(this: Query & { callback: Callable }, { callback, claim }: Entry): boolean {
  // A `once` wrapper removes itself outright, so nobody else can hold it.
  return (
    callback === this.callback && claim?.context === this.context && claim?.options.id === this.id
  );
}

/** The claim of this ring that the same holder made on the same terms. */
function sameAdd(first: Claim, holder: Holder | undefined, options: Options): Claim | undefined {
  const isSame = (claim: Claim): boolean =>
    claim.entry === first.entry &&
    claim.holder === holder &&
    TERMS.every((term) => claim.options[term] === options[term]);
  // It would be among the signal's or the scope's claims too, so the shorter list ends the search.
  const others = (options.signal ? claimsOn(options.signal) : holder?.claims)?.values();
  for (
    let claim: Claim | undefined = first;
    claim;
    claim = claim.next === first ? undefined : claim.next
  ) {
    if (isSame(claim)) return claim;
    const other = others?.next();
    if (other?.done) break;
    if (other && isSame(other.value)) return other.value;
  }
  return undefined;
}

const TERMS = ['times', 'skip', 'signal', 'acceptedArgs'] as const;

export function removeCallback(
  table: Table,
  name: unknown,
  callbackOrId: unknown,
  priority: unknown,
): boolean {
  const key = checkedKey(name);
  const handle = toHandle(callbackOrId, name);
  return removeAll(table, key, handle, atPriority(priority, name));
}

/** Takes its caller's whole argument list, to tell a missing name from an `undefined` one. */
export function removeAllCallbacks(table: Table, which: unknown[]): boolean {
  const query = atPriority(which[1], which[0]);
  let removedAny = false;
  for (const name of selectNames(table, which)) {
    if (removeAll(table, name, undefined, query)) removedAny = true;
  }
  return removedAny;
}

function atPriority(priority: unknown, name: unknown): Query | undefined {
  return priority === undefined ? undefined : { priority: checkedPriority(priority, name) };
}

/** The name that starts `which`, or every name if there are no arguments. */
export function selectNames(table: Table, which: unknown[]): Key[] {
  return which.length > 0 ? [checkedKey(which[0])] : table.names();
}
