interface NodeClass {
  new (): object;
  prototype: Record<string, (...args: unknown[]) => never>;
  usingDomains: boolean;
  init(options: unknown): void;
}

/**
 * Node's own class, where there is one. Asked for at run time, so that no bundler adds a polyfill
 * and no alias of `events` leads back here.
 */
export const NodeEmitter = (
  globalThis.process as Partial<NodeJS.Process> | undefined
)?.getBuiltinModule?.('events') as NodeClass | undefined;
