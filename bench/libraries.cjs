// Each library, as a function that loads it and returns a maker of emitters. A process loads only one.
const alias = require('../spec/compat/programs/alias.cjs');

const emitterOf = (id) => () => {
  const { EventEmitter } = require(id);
  return () => new EventEmitter();
};

const streamsOn = (id) => () => {
  alias(id);
  return () => require('readable-stream');
};

const withJit = (load) => () => {
  require('hookrail/jit').enableJit();
  return load();
};

function wordpress() {
  const { createHooks } = require('@wordpress/hooks');
  let serial = 0;
  return () => {
    const hooks = createHooks();
    return {
      on: (name, callback) => hooks.addAction(name, `bench/${serial++}`, callback),
      add: (name, callback, priority) =>
        hooks.addFilter(name, `bench/${serial++}`, callback, priority),
      dispatch: hooks.doAction,
      trigger: hooks.applyFilters,
      triggerAsync: hooks.applyFiltersAsync,
    };
  };
}

/** tapable's hooks have no names, so they are looked up in a `HookMap`. */
function tapable() {
  const { AsyncSeriesWaterfallHook, HookMap, SyncHook, SyncWaterfallHook } = require('tapable');
  class Named {
    actions = new HookMap(() => new SyncHook(['a', 'b']));
    filters = new HookMap(
      (name) =>
        new (name === 'async' ? AsyncSeriesWaterfallHook : SyncWaterfallHook)(['value', 'a']),
    );
    on(name, callback) {
      this.actions.for(name).tap('bench', callback);
    }
    add(name, callback, stage) {
      const tap = name === 'async' ? 'tapPromise' : 'tap';
      this.filters.for(name)[tap]({ name: 'bench', stage }, callback);
    }
    dispatch(name, a, b) {
      this.actions.get(name).call(a, b);
    }
    trigger(name, value, a) {
      return this.filters.get(name).call(value, a);
    }
    triggerAsync(name, value, a) {
      return this.filters.get(name).promise(value, a);
    }
  }
  return () => new Named();
}

const ours = (load) => ({ hookrail: load, 'hookrail/jit': withJit(load) });

/** For each group of workloads: our two builds, then the peers, the main one first. */
module.exports = {
  emitter: {
    ...ours(emitterOf('hookrail')),
    'node:events': emitterOf('node:events'),
    eventemitter3: emitterOf('eventemitter3'),
    tseep: emitterOf('tseep'),
  },
  streams: { ...ours(streamsOn('hookrail/node')), 'node:events': streamsOn('node:events') },
  hooks: { ...ours(emitterOf('hookrail')), tapable, '@wordpress/hooks': wordpress },
};
