import { expect } from 'chai';
import { Hooks, Plugins } from 'hookrail';
import { inNewProcess, range, rejectionOf } from '../support';

/** Each case gives an object. Returns the titles of those that were not collected. */
async function collect() {
  const { AsyncLocalStorage } = require('node:async_hooks');
  const { Hooks, Plugins } = require('hookrail');
  const asyncContext = new AsyncLocalStorage();
  const hooks = new Hooks({ asyncContext });
  const lasting = new Plugins(hooks);
  const kept = [];
  // A plugin may leave its scope behind, and a timer that holds the async context.
  const setup = (scope) => void kept.push(scope, setTimeout(() => {}, 1e6).unref());

  async function dropped(end) {
    const plugins = new Plugins(hooks).register({ name: 'base', setup });
    const plugin = { name: 'top', requires: ['base'], setup };
    await plugins.register({ ...plugin }).activate('top');
    await plugins.reload(plugin);
    await end(plugins);
    return plugin;
  }
  const cases = {
    'a plugin after a reset': () => dropped(() => hooks.reset()),
    'a plugin after a cascade': () =>
      dropped((plugins) => plugins.deactivate('base', { cascade: true })),
    async 'a plugin that was only registered'() {
      const plugin = { name: 'idle', setup };
      return new Plugins(hooks).register(plugin) && plugin;
    },
    async 'a plugin that failed'() {
      const plugin = { name: 'bad', setup, activate: () => Promise.reject() };
      await new Plugins(hooks)
        .register(plugin)
        .activate('bad')
        .catch(() => {});
      return plugin;
    },
    async 'an old version'() {
      const old = { name: 'seo', setup };
      await lasting.register({ ...old }).activate('seo');
      await Promise.all([lasting.reload(old), lasting.reload({ ...old })]);
      return old;
    },
    async 'an uninstalled plugin'() {
      const plugin = { name: 'gone', requires: ['seo'], setup };
      await lasting.register(plugin).activate('gone');
      await lasting.uninstall('gone');
      return plugin;
    },
    async 'the error of a finished operation'() {
      lasting.register({ name: 'broken', setup, deactivate: () => Promise.reject({}) });
      await lasting.activate('broken');
      return lasting.deactivate('broken').catch((error) => error);
    },
    async 'the error of a start, after the next start'() {
      lasting.register({ name: 'flaky', setup: () => Promise.reject({}) });
      const error = await lasting.activate('flaky').catch((error) => error);
      await lasting.activate('flaky').catch(() => {});
      return error;
    },
    async 'the context of a call that asked for a later one'() {
      const stores = [];
      await new Promise((resolve) => {
        const again = () => {
          if (stores.push(asyncContext.getStore()) < 4)
            lasting.reload({ name: 'seo', setup: again });
          else resolve(setup(undefined));
        };
        lasting.reload({ name: 'seo', setup: again });
      });
      return stores.splice(0)[0];
    },
    'a plugin that is active': () => dropped(() => {}),
  };
  const references = [];
  for (const [title, run] of Object.entries(cases))
    references.push([title, new WeakRef(await run())]);
  await new Promise(setImmediate);
  gc();
  globalThis.kept = [hooks, lasting, kept];
  return references.filter(([, reference]) => reference.deref()).map(([title]) => title);
}

describe('the memory of Plugins', () => {
  it('keeps nothing that was dropped, while the hooks live, unless it is active', () => {
    expect(inNewProcess(collect, { flags: ['--expose-gc'] })).to.eql(['a plugin that is active']);
  });

  it('has the last 1,000 uninstalled names', async () => {
    const plugins = new Plugins(new Hooks());
    for (const name of range(1001).map(String))
      await plugins.register({ name, setup() {} }).uninstall(name);
    await plugins.uninstall('1');
    expect((await rejectionOf(plugins.uninstall('0'))).code).to.equal('ERR_INVALID_ARG_VALUE');
  });
});
