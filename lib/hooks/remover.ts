/// <reference lib="esnext.disposable" preserve="true" />
import { unregister, type Registration } from '../engine/callbacks/registration.js';
import { DISPOSE } from '../util/dispose.js';

/** Removes what was added, and says whether any of it was still there. Also usable with `using`. */
export interface Remover {
  (): boolean;
  /** Lets it be a clean-up that must return nothing, such as that of React's `useEffect`. */
  (): void;
  /** `ReturnType` reads the last form. */
  (): boolean;
  /** Removes it at the end of a `using` block. */
  [Symbol.dispose](): void;
}

export function removerOf(registrations: Registration[]): Remover {
  return disposable(() => unregisterAll(registrations));
}

/** Makes the function usable with `using`. */
export function disposable(remove: () => boolean): Remover {
  (remove as Remover)[DISPOSE] = remove;
  return remove as Remover;
}

/** Ends the registrations, and says whether any of them was still there. */
export function unregisterAll(registrations: Registration[]): boolean {
  let removedAny = false;
  // Emptying the list lets the callback be collected while its remover is still held.
  for (const each of registrations.splice(0)) if (unregister(each)) removedAny = true;
  return removedAny;
}
