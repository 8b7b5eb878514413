// Node's statics and errors. Where there is a Node they are its own, so that they are exact.
import { nodeEvents, pointAtCaller } from '#host';
import { unhandledError } from '../../core/errors.js';
import { ERROR_MONITOR } from '../../engine/special-names.js';
import { numberFrom, ofType } from '../../util/checks.js';
import { addAbortListener } from '../portable-helpers/abort.js';
import { iterate } from '../portable-helpers/iterate.js';
import { getMaxListeners, ownDefaults, setMaxListeners } from '../portable-helpers/limits.js';
import { getEventListeners, listenerCount } from '../portable-helpers/listeners.js';
import { waitFor } from '../portable-helpers/wait-for.js';

interface Statics {
  readonly errorMonitor: symbol;
  readonly captureRejectionSymbol: symbol;
  defaultMaxListeners: number;
  captureRejections: boolean;
}

type Defaults = Pick<Statics, 'defaultMaxListeners' | 'captureRejections'>;

export const statics = (nodeEvents ? borrowStatics(nodeEvents) : ownStatics()) as Statics;

/** Where emitters read the two settings. V8 is slow to read them through the accessors of `ownStatics`. */
export const defaults: Readonly<Defaults> = nodeEvents ? statics : ownDefaults;

function borrowStatics(Node: NonNullable<typeof nodeEvents>): object {
  const { length, name, prototype, ...descriptors } = Object.getOwnPropertyDescriptors(Node);
  // Node sets this plain property when `domain` loads, so a copy would go stale.
  const usingDomains = {
    enumerable: true,
    configurable: true,
    get: () => Node.usingDomains,
    set: (value: boolean) => (Node.usingDomains = value),
  };
  return Object.defineProperties({}, { ...descriptors, usingDomains });
}

function ownStatics(): object {
  return {
    errorMonitor: ERROR_MONITOR,
    captureRejectionSymbol: Symbol.for('nodejs.rejection'),
    get defaultMaxListeners(): number {
      return ownDefaults.defaultMaxListeners;
    },
    set defaultMaxListeners(limit) {
      numberFrom(0)(limit, 'defaultMaxListeners');
      ownDefaults.defaultMaxListeners = limit;
    },
    get captureRejections(): boolean {
      return ownDefaults.captureRejections;
    },
    set captureRejections(captures) {
      ofType('boolean')(captures, 'EventEmitter.captureRejections');
      ownDefaults.captureRejections = captures;
    },
    once: waitFor,
    on: iterate,
    listenerCount,
    getEventListeners,
    getMaxListeners,
    setMaxListeners,
    addAbortListener,
  };
}

/** Makes a call that Node refuses, for the sake of its error. */
function askNode(call: (Node: NonNullable<typeof nodeEvents>) => unknown): void {
  try {
    if (nodeEvents) call(nodeEvents);
  } catch (error) {
    throw pointAtCaller(error as Error);
  }
}

/** Throws for a listener that is not a function. */
export function refuseListener(listener: unknown): void {
  askNode((Node) => Node.prototype.off.call({}, '', listener));
  ofType('function')(listener, 'listener');
}

export function checkCaptureRejections(captureRejections: unknown): void {
  if (typeof captureRejections === 'boolean') return;
  askNode((Node) => Node.init.call({}, { captureRejections }));
  ofType('boolean')(captureRejections, 'options.captureRejections');
}

export function checkMaxListeners(limit: unknown): void {
  if (typeof limit === 'number' && limit >= 0) return;
  askNode((Node) => Node.prototype.setMaxListeners.call({}, limit));
  numberFrom(0)(limit, 'setMaxListeners');
}

/** Throws for an `error` that nothing handles. It returns only if a domain takes the error. */
export function throwUnhandled(emitter: object, context?: unknown): false {
  if (nodeEvents) {
    // A stand-in without listeners, or Node would call those of `errorMonitor` a second time.
    const standIn: unknown = Object.create(emitter, { _events: {} });
    const emit = (): unknown => nodeEvents!.prototype.emit.call(standIn, 'error', context);
    // The stack of the user's own error stays as it is.
    if (context instanceof Error) emit();
    else askNode(emit);
    return false;
  }
  throw unhandledError(context);
}
