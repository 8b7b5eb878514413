import { expect } from 'chai';
import { Hooks, Plugins } from 'hookrail';
import { fail, inNewProcess, isolated, nextTurn, rejectionOf } from '../support';

describe('a scope', () => {
  it('can be destructured and spread', () => {
    const hooks = new Hooks();
    const scope = hooks.scope('me');
    const { addAction, addFilter, dispose, signal, hooks: same } = { ...scope };
    addAction('a', () => {});
    addFilter('a', (value) => value + 1);
    expect(same.applyFilters('a', 1)).to.equal(2);
    expect(signal).to.equal(scope.signal);
    dispose();
    expect([hooks.hasAction('a'), hooks.hasFilter('a')]).to.eql([false, false]);
    expect(signal.aborted).to.equal(true);
  });

  it('leaves nothing behind when it is disposed during an add to several names', () => {
    const hooks = new Hooks();
    const scope = hooks.scope();
    const stopWatching = hooks.watch(() => (stopWatching(), scope.dispose()));
    scope.addAction(['a', 'b'], () => {});
    expect(hooks.getActions()).to.eql([]);
  });
});

describe('scope.hooks', () => {
  it('is the Hooks, also after disposal', () => {
    const hooks = new Hooks();
    const scope = hooks.scope();
    expect(scope.hooks).to.equal(hooks);
    scope.dispose();
    expect(scope.hooks).to.equal(hooks);
  });

  it('lets a plugin declare and run a hook of its own, in a reload too', async () => {
    const hooks = new Hooks({ declaredOnly: true });
    const rates = [];
    const setup = (scope) => {
      scope.hooks.defineFilter('rate');
      rates.push(scope.hooks.applyFilters('rate', 20));
    };
    const plugins = new Plugins(hooks).register({ name: 'tax', setup });
    await plugins.activate('tax');
    hooks.addFilter('rate', () => 5);
    await plugins.reload({ name: 'tax', setup });
    expect(rates).to.eql([20, 5]);
  });
});

describe('scope.signal', () => {
  it('is made on first use', () => {
    const counts = inNewProcess(() => {
      const { Hooks } = require('hookrail');
      let made = 0;
      globalThis.AbortController = new Proxy(AbortController, {
        construct: (Real) => (made++, new Real()),
      });
      const scope = new Hooks().scope();
      scope.addAction('a', () => {});
      scope.dispose();
      return [made, scope.signal && made, scope.signal && made];
    });
    expect(counts).to.eql([0, 1, 1]);
  });

  it('aborts once, after the callbacks of the scope are removed', () => {
    const hooks = new Hooks();
    const scope = hooks.scope();
    const seen = [];
    scope.addAction('a', () => {});
    scope.signal.addEventListener('abort', () => {
      seen.push(hooks.hasAction('a'));
      scope.dispose();
    });
    expect(scope.signal).to.be.instanceOf(AbortSignal).and.include({ aborted: false });
    scope[Symbol.dispose]();
    scope.dispose();
    expect(seen).to.eql([false]);
    expect(scope.signal.reason.name).to.equal('AbortError');
  });

  it('is already aborted if it is first read after disposal', () => {
    const scope = new Hooks().scope();
    scope.dispose();
    expect(scope.signal.aborted).to.equal(true);
  });
});

describe("a plugin's scope.signal", () => {
  let hooks, plugins, signals;
  const aborted = () => signals.map((signal) => signal.aborted);
  const version = (setup?, rest = {}) => ({
    name: 'clock',
    setup: (scope) => (signals.push(scope.signal), setup?.(scope)),
    ...rest,
  });
  const start = (plugin = version()) => plugins.register(plugin).activate('clock');
  const broken = fail(new Error('broken'));

  beforeEach(() => {
    hooks = new Hooks();
    plugins = new Plugins(hooks);
    signals = [];
  });

  for (const verb of ['deactivate', 'uninstall']) {
    it(`aborts on ${verb}, after the plugin's deactivate function`, async () => {
      let during;
      await start(version(undefined, { deactivate: () => (during = aborted()) }));
      await plugins[verb]('clock');
      expect([during, aborted()]).to.eql([[false], [true]]);
    });
  }

  it('is a new one for each start', async () => {
    await start();
    await plugins.deactivate('clock');
    await plugins.activate('clock');
    expect(aborted()).to.eql([true, false]);
  });

  it('aborts when setup fails', async () => {
    await rejectionOf(start(version(broken)));
    expect(aborted()).to.eql([true]);
  });

  it('aborts when the activate function fails', async () => {
    await rejectionOf(start(version(undefined, { activate: broken })));
    expect(aborted()).to.eql([true]);
  });

  it('aborts for the new version alone when its setup fails in a reload', async () => {
    await start();
    await rejectionOf(plugins.reload(version(broken)));
    expect(aborted()).to.eql([false, true]);
  });

  it('aborts for the old version in a reload, once the swap is whole', async () => {
    const seen = [];
    await start(
      version((scope) => {
        scope.addFilter('time', () => 'old');
        scope.signal.addEventListener('abort', () => seen.push(hooks.applyFilters('time', 'none')));
      }),
    );
    await plugins.reload(version((scope) => scope.addFilter('time', () => 'new')));
    expect(seen).to.eql(['new']);
    expect(aborted()).to.eql([true, false]);
  });

  it('aborts when the hooks are reset', async () => {
    await start();
    hooks.reset();
    expect(aborted()).to.eql([true]);
  });
});

describe('the owner of a disposed scope', () => {
  it('is collected while the scope, its signal and its removers are held', () => {
    const survivors = inNewProcess(
      async () => {
        const { Hooks, pattern } = require('hookrail');
        const hooks = new Hooks();
        const shared = () => {};
        hooks.addAction('shared', shared);
        const ways = {
          scope: () => {},
          signal: (scope) => scope.signal,
          remover: (scope, owner) => scope.addAction('a', () => owner),
          spent: (scope) => scope.addAction('a', () => {}, { once: true }),
          shared: (scope) => scope.addAction('shared', shared),
          pattern: (scope) => scope.addFilter(pattern('*'), (name, value) => value),
          disposedWhileAdding(scope) {
            const stop = hooks.watch(scope.dispose);
            return [scope.addAction('a', () => {}), stop()];
          },
        };
        class Widget {
          close(scope) {
            scope.dispose();
            return scope.signal;
          }
        }
        const kept = (globalThis.kept = [hooks]);
        const references = Object.entries(ways).map(([way, use]) => {
          const owner = new Widget();
          const scope = hooks.scope(owner);
          kept.push(scope, use(scope, owner));
          for (const name of ['a', 'shared']) hooks.doAction(name, hooks.applyFilters(name, 1));
          kept.push(owner.close(scope));
          return [way, new WeakRef(owner)];
        });
        await new Promise(setImmediate);
        gc();
        return references.filter(([, reference]) => reference.deref()).map(([way]) => way);
      },
      { flags: ['--expose-gc'] },
    );
    expect(survivors).to.eql([]);
  });

  it('is collected before the event loop turns, whatever the scope was used for', () => {
    async function program() {
      const hooks = new (require('hookrail').Hooks)();
      const heap = () => (gc(), process.memoryUsage().heapUsed);
      const before = heap();
      for (let id = 0; id < 2000; id++) {
        const scope = hooks.scope({ rows: Array(5000).fill(id) });
        scope.addAction('a', () => {}, { signal: scope.signal });
        scope.defer(() => {});
        await scope.dispose();
      }
      return heap() - before;
    }
    expect(inNewProcess(program, { flags: ['--expose-gc'] })).to.be.below(10e6);
  });

  it('is named to watchers of the removals', async () => {
    const hooks = new Hooks();
    const plugin = { name: 'tax', setup: (scope) => scope.addAction('a', () => {}) };
    const plugins = new Plugins(hooks).register(plugin);
    const owners = [];
    hooks.watch((change, { owner }) => change === 'removed' && owners.push(owner));
    const scope = hooks.scope('me');
    scope.addAction(['a', 'b'], () => {});
    scope.dispose();
    await plugins.activate('tax');
    await plugins.reload({ ...plugin });
    expect(owners).to.eql(['me', 'me', 'tax']);
  });

  for (const once of [false, true]) {
    it(`is named when a callback that was still running fails (once: ${once})`, async () => {
      const { hooks, reports } = isolated();
      const scope = hooks.scope('me');
      scope.addAction('a', () => nextTurn().then(fail(new Error('late'))), { once });
      const run = hooks.doActionAsync('a');
      scope.dispose();
      await run;
      expect(reports).to.eql([['me', 'a', 'late']]);
    });
  }
});
