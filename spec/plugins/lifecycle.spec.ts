import { expect } from 'chai';
import { Hooks, Plugins } from 'hookrail';
import { fail, isolated, nextTurn, recorder, rejectionOf } from '../support';
import { fakeClock } from '../support/fake-clock';

const broken = new Error('broken');
const noop = () => {};

describe("a plugin's lifecycle", () => {
  let hooks, plugins, log, note;
  const slow = (label) => () => nextTurn().then(note(label));
  const register = (name, members = {}) => plugins.register({ name, setup: noop, ...members });
  beforeEach(() => {
    plugins = new Plugins((hooks = new Hooks({ strict: true })));
    ({ log, note } = recorder());
  });

  describe('actions', () => {
    it('are awaited by each operation, and by a call that overlaps it', async () => {
      register('seo', { uninstall: note('uninstall') });
      for (const name of ['activated', 'deactivated', 'uninstalled'])
        hooks.addAction(`plugin.${name}`, slow(name));
      await Promise.race([plugins.activate('seo'), plugins.activate('seo')]);
      expect(log).to.eql(['activated']);
      await plugins.uninstall('seo');
      expect(log).to.eql(['activated', 'deactivated', 'uninstall', 'uninstalled']);
    });

    it('may await any operation on the same plugin', async () => {
      register('seo', { uninstall: note('uninstall') });
      hooks.addAction('plugin.activated', (name) => plugins.activate(name));
      hooks.addAction('plugin.activated', (name) => plugins.deactivate(name), { once: true });
      await plugins.activate('seo');
      expect(plugins.isActive('seo')).to.be.false;
      await plugins.activate('seo');
      hooks.addAction('plugin.deactivated', (name) =>
        nextTurn().then(() => plugins.uninstall(name)),
      );
      await plugins.uninstall('seo');
      expect([plugins.list(), log]).to.eql([[], ['uninstall']]);
    });

    it("reject the operation and leave its state, unless the plugin's own failure comes first", async () => {
      register('seo', { deactivate: fail('own') });
      hooks.addAction(['plugin.activated', 'plugin.deactivated'], () => Promise.reject(broken));
      expect([await rejectionOf(plugins.activate('seo')), plugins.isActive('seo')]).to.eql([
        broken,
        true,
      ]);
      expect([await rejectionOf(plugins.deactivate('seo')), plugins.isActive('seo')]).to.eql([
        'own',
        false,
      ]);
    });

    it('do not keep an uninstall from finishing', async () => {
      await register('seo').load('seo');
      hooks.addAction('plugin.deactivated', fail(broken));
      expect([await rejectionOf(plugins.uninstall('seo')), plugins.list()]).to.eql([broken, []]);
    });

    it('fail to onError where there is one', async () => {
      const { hooks, reports } = isolated();
      hooks.scope('audit').addAction('plugin.activated', () => Promise.reject(broken));
      await new Plugins(hooks).register({ name: 'seo', setup: noop }).activate('seo');
      expect(reports).to.eql([['audit', 'plugin.activated', 'broken']]);
    });
  });

  describe('an operation that would wait for itself', () => {
    it('rejects, from whichever function asks, and leaves the plugin usable', async () => {
      for (const [step, operation] of [
        ['setup', 'activate'],
        ['activate', 'activate'],
        ['deactivate', 'deactivate'],
        ['uninstall', 'uninstall'],
      ]) {
        for (const asked of ['activate', 'load', 'deactivate', 'uninstall']) {
          const name = `${step} ${asked}`;
          let asks = true;
          register(name, { [step]: () => asks && plugins[asked](name) });
          if (operation !== 'activate') await plugins.load(name);
          expect((await rejectionOf(plugins[operation](name))).code).to.equal('ERR_PLUGIN_CYCLE');
          asks = false;
          await plugins.activate(name);
        }
      }
    });

    it('is found through other plugins, started one after another or together', async () => {
      for (const [name, next] of ['ab', 'bc', 'ca'])
        register(name, { setup: () => plugins.activate(next) });
      const { message } = await rejectionOf(plugins.activate('a'));
      expect(message).to.include("activate 'c' -> activate 'a' -> activate 'b'");
      const errors = await Promise.all([...'abc'].map((name) => rejectionOf(plugins.load(name))));
      expect(errors.map(({ code }) => code)).to.eql(Array(3).fill('ERR_PLUGIN_CYCLE'));
    });

    it('does not end the process under onError if the plugin ignores the answer', async () => {
      hooks.configure({ onError: noop });
      const setup = () => void [plugins.deactivate('a'), plugins.activate('unknown')];
      await register('a', { setup, deactivate: fail(broken) }).activate('a');
      await nextTurn();
      expect(plugins.isActive('a')).to.be.false;
    });

    it('is found through an action', async () => {
      register('a', { setup: () => plugins.activate('b') });
      register('b');
      hooks.addAction('plugin.activated', () => plugins.deactivate('a'));
      using clock = fakeClock();
      const [error] = await Promise.all([rejectionOf(plugins.activate('a')), clock.tick(10_000)]);
      expect(error.code).to.equal('ERR_PLUGIN_CYCLE');
    });

    it('is not seen where two plugins only wait for a third', async () => {
      register('base', { setup: slow('base') });
      for (const name of 'ab') register(name, { setup: () => plugins.activate('base') });
      await Promise.all([plugins.activate('a'), plugins.activate('b')]);
      expect(log).to.eql(['base']);
    });
  });

  it('calls no more functions once a reset interrupts a cascade', async () => {
    register('base', { deactivate: note('base') });
    await register('top', { requires: ['base'], deactivate: () => hooks.reset() }).load('top');
    await plugins.deactivate('base', { cascade: true });
    expect([plugins.isActive('base'), log]).to.eql([false, []]);
  });

  for (const method of ['reset', 'dispose']) {
    it(`ends with ${method}(), for a plugin that is active, starting or waiting to`, async () => {
      const names = ['active', 'starting', 'waiting'];
      const setup = (name) => async (scope) => (
        await nextTurn(),
        scope.addFilter('a', (value) => [...value, name])
      );
      for (const name of names)
        register(name, {
          setup: setup(name),
          activate: note(name),
          deactivate: note('deactivate'),
        });
      await plugins.load('active');
      const asked = [plugins.activate('starting')];
      await Promise.resolve();
      asked.push(plugins.activate('waiting'));
      hooks[method]();
      await Promise.all(asked);
      expect([names.filter((name) => plugins.isActive(name)), hooks.getFilters(), log]).to.eql([
        [],
        [],
        [],
      ]);
      plugins.activate('waiting');
      hooks[method]();
      for (const name of [...names].reverse()) await plugins.activate(name);
      expect(hooks.applyFilters('a', [])).to.eql([...names].reverse());
    });
  }
});
