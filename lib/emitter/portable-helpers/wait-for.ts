// The static `once`.
import { failOnAbort, signalOf, type AbortOptions } from './abort.js';
import { has, listen, type Listener, type Name, type Source } from './listeners.js';

export async function waitFor(
  source: Source,
  name: Name,
  options: AbortOptions = {},
): Promise<unknown[]> {
  const signal = signalOf(options);
  return new Promise((resolve, reject) => {
    // `once`, because its replay waits until the `error` listener is there to be removed.
    const method = has(source, 'on') && has(source, 'once') ? 'once' : 'on';
    const removers = new Map<unknown, () => void>();
    const removeAll = (): void => removers.forEach((remove) => remove());
    function settleOn(event: Name, settle: Listener): void {
      const listener: Listener = (...args) => {
        // A `once` listener is gone already, and Node does not remove it a second time.
        if (method === 'once') removers.delete(listener);
        removeAll();
        settle(...args);
      };
      removers.set(listener, listen(source, event, listener, method));
    }
    function fail(error: unknown): void {
      removeAll();
      reject(error);
    }

    settleOn(name, (...args) => resolve(args));
    if (name !== 'error' && has(source, 'on')) settleOn('error', reject);
    if (signal) removers.set(signal, failOnAbort(signal, fail));
  });
}
