// Node's `import` gets the CommonJS build too, so that one process has one copy of everything.
import entry from '../jit.js';

export { enableJit } from '../jit.js';
export default entry.default;
