// Adding by the rules of `Hooks`, which the emitter's `add` shares.
import { toCallable } from '../features/method-pairs.js';
import { CORE, coreOfTable, type Registry } from '../core/core.js';
import {
  claimsOf,
  createClaim,
  createEntry,
  ensureClaim,
  goesBefore,
  type Callable,
  type Claim,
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
import { assertUnusedId, stake } from '../features/options/registration.js';
import type { Runner } from '../core/runner.js';
import { assertOrderable, trialOf } from '../features/ordering/check.js';
import { claimsOn } from '../features/signals.js';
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

/** Adds a callback to one name or several, all or nothing. Returns its claim under each. */
export function addCallback(
  registry: Registry,
  runner: Runner,
  owner: Owner | undefined,
  names: unknown,
  given: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
): Claim[] {
  const keys = Array.isArray(names) ? names.map(checkedKey) : [checkedKey(names)];
  const callback = toCallable(given, names);
  const options = readOptions(names, how, acceptedArgs);
  const { table, core, kind } = registry;
  const priority = options.priority ?? core.defaultPriority;
  for (const key of keys) {
    if (core.declaredOnly && CORE in runner) assertDeclared(registry, key);
    const isOrdered = mayBreakOrder(table, key, options, owner);
    if (options.id === undefined && !isOrdered) continue;
    const twin = twinOf(table, key, callback, priority, options);
    if (!twin && options.id !== undefined) assertUnusedId(table, key, options.id);
    if (!isOrdered || options.signal?.aborted) continue;
    const entry = twin ?? createEntry(callback, priority);
    assertRoom(table, createClaim(entry, table, key, options, owner), false);
  }
  if (options.signal?.aborted) return [];
  return keys.map((key) => {
    const claim = claimCallback(
      registry,
      key,
      callback,
      priority,
      kind === 'filter' ? withValue(options, key) : options,
      owner,
    );
    if (key === DESTRUCT && kind === 'action') destructAtExit(core, runner);
    return claim;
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

/** Throws if the constraints of its chain could not hold with this claim, on a new entry or not. */
export function assertRoom(table: Table, claim: Claim, prepend: boolean): void {
  const { entry, name } = claim;
  const entries = table.list(name);
  const trial = trialOf(entry, [...claimsOf(entry), claim]);
  const trials = entries.map((each) => (each === entry ? trial : each));
  if (!entries.includes(entry)) {
    const place = entries.findIndex((other) => goesBefore(entry, other, prepend));
    trials.splice(place < 0 ? trials.length : place, 0, trial);
  }
  assertOrderable(name, trials, [trial]);
}

function claimCallback(
  { table }: Registry,
  name: Key,
  callback: Callable,
  priority: number,
  options: Options,
  owner: Owner | undefined,
): Claim {
  const twin = twinOf(table, name, callback, priority, options);
  if (twin) ensureClaim(twin, table, name);
  const same = twin && sameAdd(twin.claim!, owner, options);
  const claim =
    same ??
    stake(createClaim(twin ?? createEntry(callback, priority), table, name, options, owner));
  if (!twin) table.add(name, claim.entry, false);
  return claim;
}

/** A filter always gets its value, which for a pattern comes after the name. */
function withValue(options: Options, name: Key): Options {
  if (options.acceptedArgs === undefined) return options;
  return withOptions(options, {
    acceptedArgs: Math.max(options.acceptedArgs, isPattern(name) ? 2 : 1),
  });
}

/** An entry with the same callback, priority, context and id stands in for a new one. */
export function twinOf(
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

/** The claim of this ring that the same owner made on the same terms. */
function sameAdd(first: Claim, owner: Owner | undefined, options: Options): Claim | undefined {
  const isSame = (claim: Claim): boolean =>
    claim.entry === first.entry &&
    claim.owner === owner &&
    OPTION_NAMES.every((name) => isSameOption(name, claim.options, options));
  // It would be among the signal's or the scope's claims too, so the shorter list ends the search.
  const others = (options.signal ? claimsOn(options.signal) : owner?.claims)?.values();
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
