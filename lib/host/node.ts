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
    describe: (object) => process.getBuiltinModule('util').inspect(object, { depth: -1 }),
    pointAtCaller,
    onExit(listener) {
      process.on('exit', listener);
      return () => process.off('exit', listener);
    },
  };
}

const { process } = globalThis;
const nodeEvents = process?.getBuiltinModule?.('events') as unknown as NodeEvents | undefined;

export const host: Host = nodeEvents ? nodeHost(process, nodeEvents) : portable;
