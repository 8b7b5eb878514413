// A host that needs only ES2020, `console` and `setTimeout`.
import type { Host } from './host.js';

export const host: Host = {
  warn: (warning) => console.warn(warning),
  defer: (task) => (typeof queueMicrotask === 'function' ? queueMicrotask : setTimeout)(task),
  now: () => (typeof performance === 'object' ? performance : Date).now(),
  describe: (object) => `[${object.constructor?.name ?? 'Object'}]`,
  pointAtCaller: (error) => error,
  onExit: () => () => {},
};
