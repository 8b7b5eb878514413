// The API of @wordpress/hooks on hookrail, as thin as the migration guide's table.
import { Hooks, pattern } from 'hookrail';

export function createHooks(hooks = new Hooks()) {
  const nameOf = (name) => (name === 'all' ? pattern('**') : name);
  const originals = new WeakMap();
  const api = {
    doAction: (...args) => void hooks.doAction(...args),
    doActionAsync: async (...args) => void (await hooks.doActionAsync(...args)),
    applyFilters: (...args) => hooks.applyFilters(...args),
    applyFiltersAsync: (...args) => hooks.applyFiltersAsync(...args),
  };
  for (const kind of ['Action', 'Filter']) {
    const own = (name, owner) =>
      hooks[`get${kind}s`](nameOf(name)).filter(
        (each) => each.name === nameOf(name) && (owner ?? each.owner) === each.owner,
      );
    const remove = (name, owner) =>
      own(name, owner).filter((each) => hooks[`remove${kind}`](each.name, each.callback)).length;
    Object.assign(api, {
      // A namespace need not be unique, so it is an owner and not an id.
      [`add${kind}`](name, namespace, callback, priority) {
        // hookrail sees only the wrapper, so it cannot make this check.
        if (typeof callback !== 'function') throw new TypeError('The callback must be a function');
        const onAll = (running, ...args) =>
          /^hook(Added|Removed)$/.test(running) ? args[0] : callback(...args);
        const wrapper = name === 'all' ? onAll : (...args) => callback(...args);
        originals.set(wrapper, callback);
        hooks.scope(namespace)[`add${kind}`](nameOf(name), wrapper, priority);
      },
      [`remove${kind}`]: remove,
      [`removeAll${kind}s`]: (name) => remove(name),
      [`has${kind}`]: (name, namespace) => own(name, namespace).length > 0,
      [`current${kind}`]: () => hooks[`current${kind}`]() ?? null,
      [`doing${kind}`]: (...which) => hooks[`doing${kind}`](...which),
      [`did${kind}`]: (name) => hooks[`did${kind}`](name),
    });
  }
  hooks.watch((change, { name, owner, callback, priority }) => {
    if (name === 'hookAdded' || name === 'hookRemoved' || typeof name === 'symbol') return;
    if (change === 'added')
      api.doAction('hookAdded', name, owner, originals.get(callback), priority);
    else api.doAction('hookRemoved', name, owner);
  });
  return api;
}

const shared = new Hooks();
export const defaultHooks = createHooks(shared);
export const reset = () => shared.reset();
/** The suite empties these between tests. `setup.mjs` calls `reset` instead. */
export const [actions, filters] = [{}, {}];
export const {
  addAction,
  addFilter,
  removeAction,
  removeFilter,
  hasAction,
  hasFilter,
  removeAllActions,
  removeAllFilters,
  doAction,
  doActionAsync,
  applyFilters,
  applyFiltersAsync,
  currentAction,
  currentFilter,
  doingAction,
  doingFilter,
  didAction,
  didFilter,
} = defaultHooks;
