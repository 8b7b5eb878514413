// Running the clean-ups that `scope.defer` was given.
import { ownerNote, type Descriptor } from '../engine/callbacks/descriptors.js';
import { isThenable } from '../util/thenables.js';
import type { HooksState } from './state.js';

export type Cleanup = () => unknown;

/**
 * Uses up a list of clean-ups from its end. It stays synchronous until one returns a promise, and then
 * returns a promise of the rest, which never rejects. `Plugins` gives a `call` of its own.
 */
export function runCleanups(
  state: HooksState,
  owner: unknown,
  cleanups: Cleanup[],
  call = (cleanup: Cleanup): unknown => cleanup(),
): Promise<void> | undefined {
  while (cleanups.length > 0) {
    const cleanup = cleanups.pop()!;
    const fail = (error: unknown): void => report(state, owner, cleanup, error);
    try {
      const result = call(cleanup);
      if (!isThenable(result)) continue;
      return Promise.resolve(result)
        .catch(fail)
        .then(() => runCleanups(state, owner, cleanups, call));
    } catch (error) {
      fail(error);
    }
  }
  return undefined;
}

function report(state: HooksState, owner: unknown, callback: Cleanup, error: unknown): void {
  const priority = state.engine.defaultPriority;
  const descriptor: Descriptor = {
    kind: 'action',
    name: 'scope.defer',
    callback,
    priority,
    id: undefined,
    owner,
  };
  state.report(error, descriptor, `A clean-up${ownerNote(owner)}`);
}
