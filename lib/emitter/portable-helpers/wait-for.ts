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
    const removers: (() => void)[] = [];
    const settle = <Value>(how: (value: Value) => void, value: Value): void => {
      for (const remove of removers) remove();
      how(value);
    };
    const succeed: Listener = (...args) => settle(resolve, args);
    const fail: Listener = (error) => settle(reject, error);
    // `once`, because its replay waits until the `error` listener is there to be removed.
    const method = has(source, 'once') ? 'once' : 'on';

    removers.push(listen(source, name, succeed, method));
    if (name !== 'error' && has(source, 'on')) removers.push(listen(source, 'error', fail, method));
    if (signal) removers.push(failOnAbort(signal, fail));
  });
}
