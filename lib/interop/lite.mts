// Node's `import` gets the CommonJS build too, so that one process has one copy of everything.
export { EventEmitter, EventEmitter as default, stop } from '../lite.js';
