// All that differs between runtimes comes from `#host`. That is this file in a browser, and
// `node.ts` elsewhere. This one needs only ES2020, `console` and `setTimeout`.

/** What hookrail borrows from `node:events`, so that statics and errors are exactly Node's. */
export interface NodeEvents {
  new (): object;
  readonly prototype: Record<string, (...args: unknown[]) => unknown>;
  readonly errorMonitor: symbol;
  usingDomains: boolean;
  init(options: unknown): void;
}

/** Node's own class, where there is one. */
export const nodeEvents = undefined as NodeEvents | undefined;

export const warn = (warning: Error): void => console.warn(warning);

/** Runs a task outside any promise, so that what it throws is an uncaught exception. */
export const defer = (task: () => void): void =>
  void (typeof queueMicrotask === 'function' ? queueMicrotask : setTimeout)(task);

/** Milliseconds since some fixed time. */
export const now = (): number => (typeof performance === 'object' ? performance : Date).now();

/** Names an object without printing its inside. */
export const describe = (object: object): string => `[${object.constructor?.name ?? 'Object'}]`;

/** Starts the stack of one of hookrail's errors at the user's call, where that can be done. */
export const pointAtCaller = (error: Error): Error => error;

/**
 * Makes the instances of a class print with the fields of a summary, and without their `internals`.
 * One that has no summary prints as it is. A browser's console offers no way to do this.
 */
export const printAs: <Target extends object>(
  prototype: Target,
  internals: readonly PropertyKey[],
  summaryOf: (target: Target) => Record<string, unknown> | undefined,
) => void = () => {};

/** Calls the listener when the process exits, if it ever does. Returns a function that cancels this. */
export const onExit: (listener: () => void) => () => void = () => () => {};
