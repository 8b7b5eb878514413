import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { Hooks, Plugins } from 'hookrail';
import { fail, hang, inNewProcess, nextTurn } from '../support';
import { fakeClock } from '../support/fake-clock';

const noop = () => {};
const CYCLE = 'ERR_PLUGIN_CYCLE';
const OPERATIONS = ['activate', 'load', 'reload', 'deactivate', 'uninstall'];
/** Each function of a plugin, and an operation that calls it. */
const CALLERS = [
  ['setup', 'activate'],
  ['setup', 'load'],
  ['setup', 'reload'],
  ['activate', 'activate'],
  ['deactivate', 'deactivate'],
  ['uninstall', 'uninstall'],
];

/** An object whose `state` becomes 'done' or the code of the rejection. */
function follow(promise) {
  const followed = { state: 'pending' };
  promise.then(
    () => (followed.state = 'done'),
    (error) => (followed.state = error.code),
  );
  return followed;
}

for (const hasContext of [false, true]) {
  describe(`a request for a plugin operation, ${hasContext ? 'with' : 'without'} asyncContext`, () => {
    let hooks, plugins, clock, context;
    const register = (name, members = {}) => plugins.register({ name, setup: noop, ...members });
    const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    beforeEach(() => {
      clock = fakeClock();
      context = hasContext ? new AsyncLocalStorage() : undefined;
      plugins = new Plugins((hooks = new Hooks({ asyncContext: context })));
    });
    afterEach(() => {
      clock[Symbol.dispose]();
      context?.disable();
      expect(clock.timers.size, 'timers left').to.equal(0);
    });

    /** Has each function ask for each operation on its own plugin, and do `then` with the promise. */
    async function forEachRequest(then, check) {
      for (const requires of [[], ['base']]) {
        for (const [method, outer] of CALLERS) {
          for (const inner of OPERATIONS) {
            plugins = new Plugins(hooks);
            let request;
            let isArmed = false;
            const run = (verb) => plugins[verb](verb === 'reload' ? plugin : 'shop');
            const ask = () => {
              if (!isArmed) return undefined;
              isArmed = false;
              const promise = run(inner);
              request = follow(promise);
              return then(promise);
            };
            const plugin = { name: 'shop', requires, setup: noop, [method]: ask };
            register('base').register(plugin);
            if (outer !== 'activate' && outer !== 'load') await plugins.load('shop');
            isArmed = true;
            const operation = follow(run(outer));
            const states = () => [operation.state, request.state];
            await check({ states, outer, inner, title: `${inner} from ${method} of ${outer}` });
          }
        }
      }
    }

    for (const [how, then] of Object.entries({
      'returns at once': noop,
      'goes on for a while': () => sleep(9999),
    })) {
      it(`is queued and runs if the function ${how} without awaiting it`, () =>
        forEachRequest(then, async ({ states, outer, inner, title }) => {
          await clock.tick(9999);
          const isRemoval = inner === 'deactivate' || inner === 'uninstall';
          const isGone = outer === 'uninstall' && !isRemoval;
          const isOff = isRemoval || isGone || (outer === 'deactivate' && inner === 'reload');
          expect([states(), plugins.isActive('shop'), clock.timers.size], title).to.eql([
            ['done', isGone ? 'ERR_INVALID_ARG_VALUE' : 'done'],
            !isOff,
            0,
          ]);
        }));
    }

    it('rejects at once if the function returns its promise', () =>
      forEachRequest(
        (promise) => promise,
        async ({ states, title }) => {
          await nextTurn();
          expect(states(), title).to.eql([CYCLE, CYCLE]);
        },
      ));

    it('rejects after ten seconds if the function awaits it, and then never runs', () =>
      forEachRequest(
        async (promise) => void (await promise.catch(noop)),
        async ({ states, outer, title }) => {
          await clock.tick(9999);
          expect(states(), title).to.eql(['pending', 'pending']);
          await clock.tick(1);
          expect([states(), plugins.isActive('shop')], title).to.eql([
            ['done', CYCLE],
            outer !== 'deactivate' && outer !== 'uninstall',
          ]);
        },
      ));

    it('rejects at the timeout, or after ten seconds if that is sooner', async () => {
      for (const timeout of [50, 60_000, Infinity]) {
        plugins = new Plugins(hooks, { timeout });
        register('a', { setup: async () => void (await plugins.activate('b')) });
        register('b', { setup: async () => void (await plugins.activate('a')) });
        const operation = follow(plugins.activate('a'));
        await clock.tick(Math.min(timeout, 10_000) - 1);
        expect(operation.state).to.equal('pending');
        await clock.tick(1);
        expect(operation.state).to.equal(CYCLE);
      }
    });

    it('leaves the function to time out if it was waiting for something else', async () => {
      plugins = new Plugins(hooks, { timeout: 50 });
      let request;
      register('a', { setup: () => ((request = follow(plugins.uninstall('a'))), hang()) });
      const operation = follow(plugins.activate('a'));
      await clock.tick(50);
      expect([operation.state, request.state]).to.eql(['ERR_HOOK_TIMEOUT', CYCLE]);
    });

    it('still runs for the host, if that shares a request that is refused', async () => {
      register('a', { setup: async () => void (await plugins.deactivate('a').catch(noop)) });
      follow(plugins.activate('a'));
      await nextTurn();
      const hosts = follow(plugins.deactivate('a'));
      await clock.tick(10_000);
      expect([hosts.state, plugins.isActive('a')]).to.eql(['done', false]);
    });

    it('has no limit once the function has ended, or if it does not wait for the function', async () => {
      const requests = [];
      const ask = (name) => void requests.push(follow(plugins.deactivate(name)));
      register('a', { setup: () => ask('a'), activate: () => (ask('b'), sleep(60_000)) });
      await register('b', { deactivate: () => sleep(30_000) }).load('b');
      follow(plugins.activate('a'));
      await clock.tick(60_000);
      expect(requests).to.eql([{ state: 'done' }, { state: 'done' }]);
    });

    for (const [how, then, time, expected] of [
      ['runs if it is not awaited', () => sleep(100), 100, 'done'],
      ['rejects at once if it is returned', (promise) => promise, 0, CYCLE],
      ['rejects later if it is awaited', async (promise) => void (await promise), 10_000, CYCLE],
    ] as const) {
      it(`to start an add-on ${how}`, async () => {
        register('shop', { activate: () => then(plugins.activate('pay')) });
        register('pay', { requires: ['shop'] });
        const operation = follow(plugins.activate('shop'));
        await clock.tick(time);
        expect([operation.state, plugins.isActive('pay')]).to.eql([expected, expected === 'done']);
      });

      it(`to stop a requirement in a cascade ${how}`, async () => {
        const setup = () => then(plugins.deactivate('base', { cascade: true }));
        register('base').register({ name: 'top', requires: ['base'], setup });
        const operation = follow(plugins.activate('top'));
        await clock.tick(time);
        expect([operation.state, plugins.isActive('base')]).to.eql([expected, expected === CYCLE]);
      });
    }

    it('may come from onError, for a plugin that is starting', async () => {
      hooks.configure({ onError: (error, { owner }) => plugins.deactivate(owner) });
      register('shop', {
        setup: (scope) => scope.addAction('ready', fail('broken')),
        activate: () => (hooks.doAction('ready'), sleep(100)),
      });
      const operation = follow(plugins.activate('shop'));
      await clock.tick(100);
      expect([operation.state, plugins.isActive('shop')]).to.eql(['done', false]);
    });

    it('may come from an action that a starting plugin waits for', async () => {
      register('a', { setup: () => plugins.activate('b') }).register({ name: 'b', setup: noop });
      hooks.addAction('plugin.activated', () => void plugins.deactivate('a'), { once: true });
      await plugins.activate('a');
      await nextTurn();
      expect([plugins.isActive('a'), plugins.isActive('b')]).to.eql([false, true]);
    });
  });
}

describe('a deadlock among plugins', () => {
  it('keeps the process alive until it is reported', () => {
    const code = inNewProcess(() => {
      const { setTimeout } = globalThis;
      Object.assign(globalThis, { setTimeout: (callback) => setTimeout(callback, 20) });
      const { Hooks, Plugins } = require('hookrail');
      const plugins = new Plugins(new Hooks());
      plugins.register({ name: 'a', setup: () => plugins.load('a').then() });
      return plugins.load('a').catch((error) => error.code);
    });
    expect(code).to.equal(CYCLE);
  });
});
