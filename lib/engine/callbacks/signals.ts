// The `signal` option. All callbacks on a signal share one listener, because Node's `EventTarget`
// warns at eleven listeners, and scans them all to add or remove one. A signal may live far longer
// than an emitter, so it refers to its members weakly where the runtime can.
/// <reference lib="es2021.weakref" />
import { shared } from '../../core/shared.js';
import { callEach } from '../../util/failures.js';
import { weakly } from '../../util/weakly.js';
import { INSTALL } from '../installs.js';
import type { Signal } from './options.js';

/** A signal's link to one of its members. */
interface Link {
  readonly signal: Signal;
  readonly member: { deref(): object | undefined };
}

const canBeWeak = typeof WeakRef === 'function' && typeof FinalizationRegistry === 'function';

const { subscriptions, links, finalizer } = shared(`signals ${INSTALL.layout}`, {
  subscriptions: new WeakMap<Signal, { links: Set<Link>; onAbort: () => void }>(),
  links: new WeakMap<object, Link>(),
  // It holds links weakly too, because a signal's other listeners may lead back to the member.
  finalizer: canBeWeak && new FinalizationRegistry((link: WeakRef<Link>) => unlink(link.deref())),
});

/** Has `expire` called for the member when the signal aborts. */
export function joinSignal<Member extends object>(
  signal: Signal,
  member: Member,
  expire: (member: Member) => void,
): void {
  if (!subscriptions.has(signal)) subscribe(signal, expire);
  const link = { signal, member: weakly(member) };
  subscriptions.get(signal)!.links.add(link);
  links.set(member, link);
  if (finalizer) finalizer.register(member, new WeakRef(link), link);
}

/** Says whether the member was still waiting for the abort. One of a cloned emitter never joined. */
export function leaveSignal(member: object): boolean {
  return unlink(links.get(member));
}

function subscribe<Member>(signal: Signal, expire: (member: Member) => void): void {
  const links = new Set<Link>();
  const onAbort = (): void =>
    callEach(links, (link) => {
      const member = link.member.deref();
      unlink(link);
      if (member) expire(member as Member);
    });
  subscriptions.set(signal, { links, onAbort });
  signal.addEventListener('abort', onAbort);
}

function unlink(link: Link | undefined): boolean {
  const subscription = link && subscriptions.get(link.signal);
  if (!link || !subscription?.links.delete(link)) return false;
  if (finalizer) finalizer.unregister(link);
  if (subscription.links.size === 0) {
    subscriptions.delete(link.signal);
    link.signal.removeEventListener('abort', subscription.onAbort);
  }
  return true;
}
