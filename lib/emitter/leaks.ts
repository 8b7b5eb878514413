// Node's limit on the listeners of one name, and its warning of a leak.
import { describe, warn } from '#host';
import { sizeOf, type Chain } from '../core/chain.js';
import { defaults } from './node-internals/borrowed.js';
import type { Emitter } from './state.js';

/** The chains that have had the warning. Most programs never need it. */
let warned: WeakSet<Chain> | undefined;

export function hasWarned(chain: Chain): boolean {
  return warned?.has(chain) ?? false;
}

export function setWarned(chain: Chain, isWarned: boolean): void {
  if (isWarned) (warned ??= new WeakSet()).add(chain);
  else warned?.delete(chain);
}

/** The limits of sealed emitters, which cannot gain `_maxListeners`. */
let sealedLimits: WeakMap<Emitter, number> | undefined;

export function maxListenersOf(emitter: Emitter): number {
  return emitter._maxListeners ?? sealedLimits?.get(emitter) ?? defaults.defaultMaxListeners;
}

export function setLimit(emitter: Emitter, limit: number): void {
  try {
    emitter._maxListeners = limit;
  } catch (error) {
    if (Object.isFrozen(emitter)) throw error;
    (sealedLimits ??= new WeakMap()).set(emitter, limit);
  }
}

/** Gives Node's warning, if it is due now that the chain has grown to `count`, which is above 1. */
export function checkForLeak(emitter: Emitter, type: unknown, chain: Chain, count: number): void {
  // Node forgets that it warned once a name is down to one listener.
  if (count === 2) setWarned(chain, false);
  const limit = maxListenersOf(emitter);
  if (count > limit && limit > 0 && !hasWarned(chain)) warnOfLeak(emitter, type, chain, limit);
}

function warnOfLeak(emitter: Emitter, type: unknown, chain: Chain, limit: number): void {
  setWarned(chain, true);
  const count = sizeOf(chain);
  const message =
    `Possible EventEmitter memory leak detected. ${count} ${String(type)} listeners added to ` +
    `${describe(emitter)}. MaxListeners is ${limit}. Use emitter.setMaxListeners() to increase limit`;
  const name = 'MaxListenersExceededWarning';
  warn(Object.assign(new Error(message), { name, emitter, type, count }));
}
