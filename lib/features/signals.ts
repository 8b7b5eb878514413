// One listener per signal: Node's `EventTarget` warns at eleven, and scans them all to add or remove one.
import type { Claim } from '../core/entry.js';
import { shared } from '../core/shared.js';
import { callEach } from './failures.js';
import { INSTALL } from './installs.js';
import type { Signal } from './options/options.js';

const signals = shared(
  `signals ${INSTALL.layout}`,
  new WeakMap<Signal, { claims: Set<Claim>; onAbort: () => void }>(),
);

export function claimsOn(signal: Signal): ReadonlySet<Claim> {
  return signals.get(signal)?.claims ?? new Set();
}

export function joinSignal(signal: Signal, claim: Claim, expire: (claim: Claim) => void): void {
  if (!signals.has(signal)) {
    const claims = new Set<Claim>();
    const onAbort = (): void => callEach(claims, expire);
    signals.set(signal, { claims, onAbort });
    signal.addEventListener('abort', onAbort);
  }
  signals.get(signal)!.claims.add(claim);
}

export function leaveSignal(signal: Signal, claim: Claim): void {
  const waiting = signals.get(signal);
  // The claim of a cloned emitter never joined.
  if (!waiting?.claims.delete(claim) || waiting.claims.size > 0) return;
  signals.delete(signal);
  signal.removeEventListener('abort', waiting.onAbort);
}
