// Each library, as a function that loads it and returns what a group of workloads takes. A process loads only one.

function hookrailHooks() {
  const { ALL, EventEmitter, Hooks } = require('hookrail');
  class Host extends Hooks {
    all = ALL;
    emitter = () => new EventEmitter();
    addAnswer = this.addAction;
    addAsyncAction = this.addAction;
    addPlainAction = this.addAction;
  }
  return (options) => new Host(options);
}

function wordpress() {
  const { createHooks } = require('@wordpress/hooks');
  const namespaces = new WeakMap();
  let serial = 0;
  const namespace = (fn) => namespaces.get(fn) ?? namespaces.set(fn, `bench/n${serial++}`).get(fn);
  return () => {
    const hooks = createHooks();
    const addAction = (name, fn) => hooks.addAction(name, namespace(fn), fn);
    return {
      ...hooks,
      addAction,
      addAsyncAction: addAction,
      addPlainAction: addAction,
      addFilter: (name, fn) => hooks.addFilter(name, namespace(fn), fn),
      removeFilter: (name, fn) => hooks.removeFilter(name, namespace(fn)),
    };
  };
}

/** tapable's hooks have no names, so they are looked up in a `HookMap`. */
function tapable() {
  const {
    AsyncParallelHook,
    AsyncSeriesHook,
    HookMap,
    SyncBailHook,
    SyncHook,
    SyncWaterfallHook,
  } = require('tapable');
  class ByName {
    actions = new HookMap(() => new SyncHook(['a', 'b']));
    series = new HookMap(() => new AsyncSeriesHook(['a', 'b']));
    parallel = new HookMap(() => new AsyncParallelHook(['a', 'b']));
    answers = new HookMap(() => new SyncBailHook(['a']));
    filters = new HookMap(() => new SyncWaterfallHook(['value', 'a']));
    add = this.addFilter;
    trigger = this.applyFilters;
    addAction(name, fn) {
      this.actions.for(name).tap('bench', fn);
    }
    addAsyncAction(name, fn) {
      for (const hooks of [this.series, this.parallel]) hooks.for(name).tapPromise('bench', fn);
    }
    addPlainAction(name, fn) {
      this.series.for(name).tap('bench', fn);
    }
    addFilter(name, fn) {
      this.filters.for(name).tap('bench', fn);
    }
    addAnswer(name, fn) {
      this.answers.for(name).tap('bench', fn);
    }
    firstResult(name, a) {
      return this.answers.get(name).call(a);
    }
    doAction(name, a, b) {
      this.actions.get(name).call(a, b);
    }
    doActionAsync(name, a, b) {
      return this.series.get(name).promise(a, b);
    }
    doActionParallel(name, a, b) {
      return this.parallel.get(name).promise(a, b);
    }
    applyFilters(name, value, a) {
      const hook = this.filters.get(name);
      return hook === undefined ? value : hook.call(value, a);
    }
  }
  return () => new ByName();
}

function hookable() {
  class Host extends require('hookable').Hookable {
    addAsyncAction = this.hook;
    addPlainAction = this.hook;
    doActionAsync = this.callHook;
    doActionParallel = this.callHookParallel;
  }
  return () => new Host();
}

function hookrailBus() {
  const { EventEmitter, pattern } = require('hookrail');
  class Bus extends EventEmitter {
    onPattern(text, fn) {
      this.on(pattern(text), fn);
    }
  }
  return () => new Bus();
}

function eventemitter2() {
  class Bus extends require('eventemitter2') {
    onPattern = this.on;
  }
  return () => new Bus({ wildcard: true });
}

const emitters = (...ids) =>
  Object.fromEntries(ids.map((id) => [id, () => require(id).EventEmitter]));

function ours(load) {
  const withJit = () => (require('hookrail/jit').enableJit(), load());
  return { hookrail: load, 'hookrail/jit': withJit };
}
const [ourEmitter, ourHooks] = [ours(emitters('hookrail').hookrail), ours(hookrailHooks)];

/** For each group of workloads: hookrail, then most often hookrail with the JIT, then its peers. */
const libraries = {
  emitter: { ...ourEmitter, ...emitters('node:events', 'eventemitter3', 'tseep') },
  context: { ...ourEmitter, ...emitters('eventemitter3') },
  emitterUses: { ...ourEmitter, ...emitters('node:events', 'eventemitter3') },
  lite: emitters('hookrail/lite', 'eventemitter3'),
  hooks: { ...ourHooks, '@wordpress/hooks': wordpress, tapable },
  asyncHooks: { ...ourHooks, '@wordpress/hooks': wordpress, tapable, hookable },
  hookUses: { ...ourHooks, '@wordpress/hooks': wordpress },
  parallel: { ...ourHooks, tapable, hookable },
  results: { ...ourHooks, tapable },
  pipelines: { ...ourHooks, tapable },
  patterns: { ...ours(hookrailBus), eventemitter2 },
};

/** tapable cannot remove a callback. */
const canRun = (library, title) => library !== 'tapable' || !title.includes('remove');

module.exports = { libraries, canRun };
