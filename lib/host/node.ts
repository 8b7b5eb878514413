// The host of Node, and of runtimes that imitate it. Anywhere else it is the portable one.
// It imports nothing of Node's, so no bundler adds a polyfill and no alias of `events` leads back here.
import * as printing from './node-printing.js';
import * as stack from './node-stack.js';
import * as portable from './portable.js';

const { process } = globalThis;

export const nodeEvents = process && findNodeEvents(process);

const node: Omit<typeof portable, 'nodeEvents'> = {
  warn: (warning) => process.emitWarning(inNodesRealm(warning)),
  defer: (task) => process.nextTick(task),
  now: portable.now,
  describe: (object) =>
    process.getBuiltinModule?.('util').inspect(object, { depth: -1 }) ?? portable.describe(object),
  pointAtCaller: stack.pointAtCaller,
  printAs: printing.printAs,
  onExit(listener) {
    process.on('exit', listener);
    return () => process.off('exit', listener);
  },
};

export const { warn, defer, now, describe, pointAtCaller, printAs, onExit } = nodeEvents
  ? node
  : portable;

/**
 * Jest and Vitest run code in a sandbox with an `Error` of its own, which `emitWarning` refuses.
 * An error that Node throws leads to the prototype that it accepts.
 */
function inNodesRealm(warning: Error): Error {
  try {
    nodeEvents!.prototype.setMaxListeners.call({}, -1);
  } catch (error) {
    let prototype: object = Object.getPrototypeOf(error);
    // Only `Object.prototype` is above `Error.prototype`.
    while (Object.getPrototypeOf(Object.getPrototypeOf(prototype)))
      prototype = Object.getPrototypeOf(prototype);
    Object.setPrototypeOf(warning, prototype);
  }
  return warning;
}

/**
 * `process` is one of Node's emitters, so it leads to the class on every version, even where a test
 * runner has `events` mapped to hookrail. Runtimes that imitate Node are asked for it.
 */
function findNodeEvents(process: NodeJS.Process): portable.NodeEvents | undefined {
  if (process.versions?.node && !process.versions.bun) {
    for (let object = process; object; object = Object.getPrototypeOf(object)) {
      const { constructor } = object;
      if (constructor?.name === 'EventEmitter' && 'errorMonitor' in constructor)
        return constructor as never;
    }
  }
  return process.getBuiltinModule?.('events') as never;
}
