/** All that differs between runtimes. `#host` is `portable.ts` for a browser, and `node.ts` elsewhere. */
export interface Host {
  /** Node's own class, where there is one. */
  readonly nodeEvents?: NodeEvents;
  warn(warning: Error): void;
  /** Runs a task outside any promise, so that what it throws is an uncaught exception. */
  defer(task: () => void): void;
  /** Milliseconds since some fixed time. */
  now(): number;
  /** Names an object without printing its inside. */
  describe(object: object): string;
  /** Starts the stack of one of hookrail's errors at the user's call, where that can be done. */
  pointAtCaller(error: Error): Error;
  /** Calls the listener when the process exits, if it ever does. Returns a function that cancels this. */
  onExit(listener: () => void): () => void;
}

/** What hookrail borrows from `node:events`, so that statics and errors are exactly Node's. */
export interface NodeEvents {
  new (): object;
  readonly prototype: Record<string, (...args: unknown[]) => unknown>;
  usingDomains: boolean;
  init(options: unknown): void;
}
