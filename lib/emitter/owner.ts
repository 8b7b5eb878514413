// An emitter as the owner of a listener that has options.
import { isRemoved, unwrap } from '../core/entry.js';
import { unregister, type Owner, type Registration } from '../engine/callbacks/registration.js';
import { announcesRemoval, type Emitter } from './state.js';

interface ListenerOwner extends Owner {
  readonly emitter: Emitter;
  /** The name as it was given. */
  readonly event: unknown;
}

export function createListenerOwner(emitter: Emitter, event: unknown): ListenerOwner {
  return { emitter, event, expire };
}

/** Removes a listener that is used up or aborted, and tells the emitter. */
function expire(this: ListenerOwner, registration: Registration): void {
  const { entry, table } = registration;
  if (unregister(registration) && isRemoved(entry) && announcesRemoval(table, this.event)) {
    this.emitter.emit('removeListener', this.event, unwrap(entry.callback));
  }
}
