// Node's `import` gets the CommonJS build too, so that one process has one copy of everything.
import entry from '../jit.js';

export { enableJit } from '../jit.js';
// Node imports all the exports as the default, and Babel only the default one.
export default entry.default ?? entry;
