// The `signal` option. All callbacks on a signal share one listener, because Node's `EventTarget`
// warns at eleven listeners, and scans them all to add or remove one. A signal may live far longer
// than an emitter, so it refers to its members weakly where the runtime can.
/// <reference lib="es2021.weakref" />
import { processWide } from '../../core/process-wide.js';
import { callEach } from '../../util/failures.js';
import { INSTALL } from '../installs.js';
import type { Signal } from './options.js';

/** A signal's link to one of its members. */
interface Link {
  readonly signal: Signal;
  readonly holder: { deref(): Holder | undefined };
}

/**
 * What a link refers to weakly. A `WeakRef` keeps its target until the event loop turns, which a batch
 * job may never let it do. So the target is this, which lets go of a member that leaves.
 */
interface Holder {
  member: object | undefined;
  link?: Link;
}

const canBeWeak = typeof WeakRef === 'function' && typeof FinalizationRegistry === 'function';

const { subscriptions, holders, finalizer } = processWide(`signals ${INSTALL.layout}`, {
  subscriptions: new WeakMap<Signal, { links: Set<Link>; onAbort: () => void }>(),
  holders: new WeakMap<object, Holder>(),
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
  const holder: Holder = { member };
  const link = (holder.link = {
    signal,
    holder: canBeWeak ? new WeakRef(holder) : { deref: () => holder },
  });
  subscriptions.get(signal)!.links.add(link);
  holders.set(member, holder);
  if (finalizer) finalizer.register(member, new WeakRef(link), link);
}

/** Says whether the member was still waiting for the abort. One of a cloned emitter never joined. */
export function leaveSignal(member: object): boolean {
  return unlink(holders.get(member)?.link);
}

function subscribe<Member>(signal: Signal, expire: (member: Member) => void): void {
  const links = new Set<Link>();
  const onAbort = (): void =>
    callEach(links, (link) => {
      const member = link.holder.deref()?.member;
      unlink(link);
      if (member) expire(member as Member);
    });
  subscriptions.set(signal, { links, onAbort });
  signal.addEventListener('abort', onAbort);
}

function unlink(link: Link | undefined): boolean {
  const subscription = link && subscriptions.get(link.signal);
  if (!link || !subscription?.links.delete(link)) return false;
  const holder = link.holder.deref();
  if (holder) holder.member = undefined;
  if (finalizer) finalizer.unregister(link);
  if (subscription.links.size === 0) {
    subscriptions.delete(link.signal);
    link.signal.removeEventListener('abort', subscription.onAbort);
  }
  return true;
}
