// Node's `import` gets the CommonJS build too, so that one process has one copy of everything.
export {
  addAbortListener,
  captureRejections,
  captureRejectionSymbol,
  defaultMaxListeners,
  errorMonitor,
  EventEmitter,
  EventEmitterAsyncResource,
  getEventListeners,
  getMaxListeners,
  init,
  listenerCount,
  on,
  once,
  setMaxListeners,
  usingDomains,
  EventEmitter as default,
} from '../node.js';
export type * from '../node.js';
