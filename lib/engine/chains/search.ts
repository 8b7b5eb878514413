// Finding the entries of a callback or an id, in a chain of any length.
import { NO_ENTRIES, sizeOf, type Chain } from '../../core/chain.js';
import type { Callable, Entry } from '../../core/entry.js';
import { toCallable } from '../callbacks/method-pairs.js';
import { registrationOf } from '../callbacks/registration.js';
import { ensureIndex, LONGEST_PLAIN, type Keys } from './long-chains/indexed-chain.js';

export type CallableOrId = Callable | string;

/** What narrows a search. `id` only guides an index, so `test` has to check it. */
export interface Query extends Keys {
  test?(entry: Entry): boolean;
}

export function toCallableOrId(value: unknown, hook: unknown): CallableOrId {
  return typeof value === 'string' ? value : toCallable(value, hook);
}

export function findAll(chain: Chain | undefined, target?: CallableOrId, query?: Query): Entry[] {
  return candidates(chain, target, query).filter((entry) => matches(entry, target, query));
}

export function findFirst(chain: Chain | undefined, target: CallableOrId): Entry | undefined {
  return candidates(chain, target).find((entry) => matches(entry, target));
}

export function findLast(
  chain: Chain | undefined,
  target: CallableOrId,
  query?: Query,
): Entry | undefined {
  const entries = candidates(chain, target, query);
  for (let index = entries.length - 1; index >= 0; index--) {
    if (matches(entries[index], target, query)) return entries[index];
  }
  return undefined;
}

export function matches(entry: Entry, target?: CallableOrId, query?: Query): boolean {
  const { callback } = entry;
  if (typeof target === 'string') {
    if (registrationOf(entry)?.given.id !== target) return false;
  } else if (target !== undefined && callback !== target && callback.listener !== target) {
    return false;
  }
  if (query === undefined) return true;
  const { priority, context } = query;
  if (context !== undefined && entry.options?.context !== context) return false;
  return (priority === undefined || entry.priority === priority) && (query.test?.(entry) ?? true);
}

/** Entries in run order, among which are all that match. */
function candidates(
  chain: Chain | undefined,
  target?: CallableOrId,
  query?: Query,
): readonly Entry[] {
  if (chain === undefined) return NO_ENTRIES;
  return sizeOf(chain) > LONGEST_PLAIN ? lookUp(chain, target, query) : chain.entries;
}

function lookUp(chain: Chain, target?: CallableOrId, query: Query = {}): readonly Entry[] {
  const { id, context, priority } = query;
  const keys =
    typeof target === 'string' ? { id: target } : { callback: target, id, context, priority };
  return ensureIndex(chain).candidates(keys);
}
