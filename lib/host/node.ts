// The host of Node, and of runtimes that imitate it. Anywhere else it is the portable one.
// It imports nothing of Node's, so no bundler adds a polyfill and no alias of `events` leads back here.
import type { Host, NodeEvents } from './host.js';
import { pointAtCaller } from './node-stack.js';
import { host as portable } from './portable.js';

function nodeHost(process: NodeJS.Process, nodeEvents: NodeEvents): Host {
  return {
    nodeEvents,
    warn: (warning) => process.emitWarning(warning),
    defer: (task) => process.nextTick(task),
    now: portable.now,
    describe: (object) =>
      process.getBuiltinModule?.('util').inspect(object, { depth: -1 }) ??
      portable.describe(object),
    pointAtCaller,
    onExit(listener) {
      process.on('exit', listener);
      return () => process.off('exit', listener);
    },
  };
}

/**
 * `process` is one of Node's emitters, so it leads to the class on every version, even where a test
 * runner has `events` mapped to hookrail. Runtimes that imitate Node are asked for it.
 */
function findNodeEvents(process: NodeJS.Process): NodeEvents | undefined {
  if (process.versions?.node && !process.versions.bun) {
    for (let object = process; object; object = Object.getPrototypeOf(object)) {
      const { constructor } = object;
      if (constructor?.name === 'EventEmitter' && 'errorMonitor' in constructor)
        return constructor as never;
    }
  }
  return process.getBuiltinModule?.('events') as never;
}

const { process } = globalThis;
const nodeEvents = process && findNodeEvents(process);

export const host: Host = nodeEvents ? nodeHost(process, nodeEvents) : portable;
