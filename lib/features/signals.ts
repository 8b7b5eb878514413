// One listener per signal: Node's `EventTarget` warns at eleven, and scans them all to add or remove one.
import type { Registration } from '../core/entry.js';
import { shared } from '../core/shared.js';
import { callEach } from './failures.js';
import { INSTALL } from './installs.js';
import type { Signal } from './options/options.js';

const signals = shared(
  `signals ${INSTALL.layout}`,
  new WeakMap<Signal, { registrations: Set<Registration>; onAbort: () => void }>(),
);

export function registrationsOn(signal: Signal): ReadonlySet<Registration> {
  return signals.get(signal)?.registrations ?? new Set();
}

export function joinSignal(
  signal: Signal,
  registration: Registration,
  expire: (registration: Registration) => void,
): void {
  if (!signals.has(signal)) {
    const registrations = new Set<Registration>();
    const onAbort = (): void => callEach(registrations, expire);
    signals.set(signal, { registrations, onAbort });
    signal.addEventListener('abort', onAbort);
  }
  signals.get(signal)!.registrations.add(registration);
}

export function leaveSignal(signal: Signal, registration: Registration): void {
  const waiting = signals.get(signal);
  // The registration of a cloned emitter never joined.
  if (!waiting?.registrations.delete(registration) || waiting.registrations.size > 0) return;
  signals.delete(signal);
  signal.removeEventListener('abort', waiting.onAbort);
}
