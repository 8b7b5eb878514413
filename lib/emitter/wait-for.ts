// The static `once`, for a runtime that has no Node to borrow it from.

/** An emitter or an `EventTarget`. */
type Target = Record<string, (type: string, listener: unknown) => void>;

export function waitFor(
  source: Target,
  name: string,
  { signal }: { signal?: AbortSignal } = {},
): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    const undo: (() => void)[] = [];
    const listen = (target: Target, type: string, settle: (args: unknown[]) => void): void => {
      const listener = (...args: unknown[]): void => {
        undo.forEach((stopListening) => stopListening());
        settle(args);
      };
      const isEmitter = 'on' in target;
      // `once`, because its replay waits until the `error` listener is there to be removed.
      target[isEmitter ? ('once' in target ? 'once' : 'on') : 'addEventListener'](type, listener);
      undo.push(() => target[isEmitter ? 'removeListener' : 'removeEventListener'](type, listener));
    };
    const abort = (): void => reject(signal!.reason);

    if (signal?.aborted) return abort();
    if (signal) listen(signal as unknown as Target, 'abort', abort);
    listen(source, name, resolve);
    if (name !== 'error' && 'on' in source) listen(source, 'error', (args) => reject(args[0]));
  });
}
