// The `signal` option. All callbacks on a signal share one listener, because Node's `EventTarget`
// warns at eleven listeners, and scans them all to add or remove one.
import { shared } from '../core/shared.js';
import { callEach } from './failures.js';
import { INSTALL } from './installs.js';
import type { Signal } from './options/options.js';

interface Subscription {
  readonly members: Set<object>;
  readonly onAbort: () => void;
}

const subscriptions = shared(`signals ${INSTALL.layout}`, new WeakMap<Signal, Subscription>());

/** Has `expire` called for the member when the signal aborts. */
export function joinSignal<Member extends object>(
  signal: Signal,
  member: Member,
  expire: (member: Member) => void,
): void {
  if (!subscriptions.has(signal)) {
    const members = new Set<Member>();
    const onAbort = (): void => callEach(members, expire);
    subscriptions.set(signal, { members, onAbort });
    signal.addEventListener('abort', onAbort);
  }
  subscriptions.get(signal)!.members.add(member);
}

export function leaveSignal(signal: Signal, member: object): void {
  const subscription = subscriptions.get(signal);
  // A member of a cloned emitter never joined.
  if (!subscription?.members.delete(member) || subscription.members.size > 0) return;
  subscriptions.delete(signal);
  signal.removeEventListener('abort', subscription.onAbort);
}
