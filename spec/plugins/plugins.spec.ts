import { expect } from 'chai';
import { ALL, Hooks, Plugins } from 'hookrail';
import { fail, nextTurn, rejectionOf, thrownBy } from '../support';

describe('Plugins', () => {
  const broken = new Error('broken');
  let hooks, plugins, log;

  function register(overrides = {}) {
    const step = (label) => async () => void (await nextTurn(), log.push(label));
    plugins.register({
      name: 'seo',
      async setup(scope) {
        scope.addFilter('title', (title) => `${title}!`);
        await step('setup')();
      },
      activate: step('activate'),
      deactivate: step('deactivate'),
      uninstall: step('uninstall'),
      ...overrides,
    });
  }
  const state = () => [plugins.isActive('seo'), hooks.applyFilters('title', 'Hi')];

  beforeEach(() => {
    hooks = new Hooks();
    plugins = new Plugins(hooks);
    log = [];
    hooks.addAction(ALL, (name, plugin) => log.push(`${name} ${plugin}`));
  });

  it('runs nothing on register', () => {
    register();
    expect([plugins.list(), state(), log]).to.eql([['seo'], [false, 'Hi'], []]);
  });

  it('takes a plugin through its whole life', async () => {
    register();
    await plugins.activate('seo');
    expect([state(), hooks.getFilters('title')[0].owner]).to.eql([[true, 'Hi!'], 'seo']);
    await plugins.deactivate('seo');
    expect(state()).to.eql([false, 'Hi']);
    await plugins.load('seo');
    expect(state()).to.eql([true, 'Hi!']);
    await plugins.uninstall('seo');
    expect([state(), plugins.list()]).to.eql([[false, 'Hi'], []]);
    expect(log).to.eql([
      ...['setup', 'activate', 'plugin.activated seo', 'deactivate', 'plugin.deactivated seo'],
      ...['setup', 'deactivate', 'plugin.deactivated seo', 'uninstall', 'plugin.uninstalled seo'],
    ]);
  });

  it('calls the functions as methods of the plugin, and needs only setup', async () => {
    const plugin = {
      name: 'seo',
      setup() {
        log.push(this === plugin);
      },
    };
    await plugins.register(plugin).activate('seo');
    await plugins.uninstall('seo');
    expect(log[0]).to.be.true;
  });

  for (const [step, failing] of Object.entries({
    setup: (scope) => (scope.addFilter('title', () => 'left over'), fail(broken)()),
    activate: () => Promise.reject(broken),
  })) {
    it(`leaves no callback behind when ${step} fails`, async () => {
      register({ [step]: failing });
      expect(await rejectionOf(plugins.activate('seo'))).to.equal(broken);
      expect(state()).to.eql([false, 'Hi']);
      expect(log).not.to.include('plugin.activated seo');
    });
  }

  it('can be activated again after a failure', async () => {
    let attempts = 0;
    register({ activate: () => attempts++ || fail(broken)() });
    await rejectionOf(plugins.activate('seo'));
    await plugins.activate('seo');
    expect(state()).to.eql([true, 'Hi!']);
  });

  it('removes the callbacks although deactivate throws', async () => {
    register({ deactivate: fail(broken) });
    await plugins.load('seo');
    expect([await rejectionOf(plugins.deactivate('seo')), state()]).to.eql([broken, [false, 'Hi']]);
  });

  it('runs each step once for repeated and overlapping calls', async () => {
    register();
    const order = [
      'activate',
      'activate',
      'load',
      'deactivate',
      'deactivate',
      'uninstall',
      'deactivate',
      'uninstall',
    ];
    await Promise.all(order.map((operation) => plugins[operation]('seo')));
    await plugins.uninstall('seo');
    expect(log).to.eql([
      'setup',
      'activate',
      'plugin.activated seo',
      'deactivate',
      'plugin.deactivated seo',
      'uninstall',
      'plugin.uninstalled seo',
    ]);
  });

  it('refuses bad input with a coded error', async () => {
    register();
    const attempts = [
      () => new Plugins({}),
      () => plugins.register(null),
      () => plugins.register({ setup() {} }),
      () => plugins.register({ name: 'x' }),
      () => plugins.register({ name: 'x', setup() {}, activate: true }),
    ];
    for (const attempt of attempts) expect(thrownBy(attempt).code).to.equal('ERR_INVALID_ARG_TYPE');
    expect(thrownBy(register).code).to.equal('ERR_HOOK_DUPLICATE_ID');
    expect((await rejectionOf(plugins.activate('unknown'))).code).to.equal('ERR_INVALID_ARG_VALUE');
    expect(plugins.list()).to.eql(['seo']);
  });
});
