// Node's `import` gets the CommonJS build too, so that one process has one copy of everything.
import entry from '../global.js';

export {
  addAction,
  addFilter,
  removeAction,
  removeFilter,
  removeAllActions,
  removeAllFilters,
  hasAction,
  hasFilter,
  getActions,
  getFilters,
  doAction,
  doActionRefArray,
  doActionAsync,
  doActionParallel,
  applyFilters,
  applyFiltersRefArray,
  applyFiltersAsync,
  didAction,
  didFilter,
  doingAction,
  doingFilter,
  current,
  currentAction,
  currentFilter,
  scope,
  trace,
  explain,
  reset,
  dispose,
} from '../global.js';
// Node imports all the exports as the default, and Babel only the default one.
export default entry.default ?? entry;
