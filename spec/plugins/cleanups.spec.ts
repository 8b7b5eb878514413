import { expect } from 'chai';
import { DESTRUCT, Hooks, Plugins } from 'hookrail';
import { fail, hang, inNewProcess, isolated, nextTurn, rejectionOf } from '../support';
import { fakeClock } from '../support/fake-clock';

describe("a plugin's clean-ups", () => {
  let hooks, reports, plugins, log;
  const slowly = (text) => () => nextTurn().then(() => log.push(text));
  const holding = (name, more = {}) => ({
    name,
    setup(scope) {
      log.push(`open ${name}`);
      scope.defer(slowly(`close ${name}`));
    },
    ...more,
  });
  const deferring = (name, cleanup, more = {}) => ({
    name,
    setup: (scope) => scope.defer(cleanup),
    ...more,
  });
  beforeEach(() => {
    ({ hooks, reports } = isolated());
    [plugins, log] = [new Plugins(hooks, { timeout: 500 }), []];
  });

  it('come after deactivate, and before the announcement and uninstall', async () => {
    const steps = {
      deactivate: () => log.push('deactivate'),
      uninstall: () => log.push('uninstall'),
    };
    hooks.addAction('plugin.deactivated', () => log.push('announced'));
    await plugins.register(holding('db', steps)).activate('db');
    await plugins.uninstall('db');
    expect(log).to.eql(['open db', 'deactivate', 'close db', 'announced', 'uninstall']);
  });

  it('are waited for by a start that fails', async () => {
    plugins.register(holding('db', { activate: fail('broken') }));
    expect([await rejectionOf(plugins.activate('db')), log]).to.eql([
      'broken',
      ['open db', 'close db'],
    ]);
    expect(plugins.status('db').state).to.equal('failed');
  });

  it('are those of the old version after a reload, and of the new one if that fails', async () => {
    await plugins.register(deferring('db', slowly('close 1'))).load('db');
    await plugins.reload(deferring('db', slowly('close 2')));
    expect(log).to.eql(['close 1']);
    const setup = (scope) => (scope.defer(slowly('close 3')), Promise.reject('broken'));
    await rejectionOf(plugins.reload({ name: 'db', setup }));
    expect(log).to.eql(['close 1', 'close 3']);
  });

  it('are not overtaken by a restart, however the plugin ended', async () => {
    await plugins.register(holding('db')).load('db');
    for (const end of [
      () => plugins.deactivate('db'),
      () => hooks.reset(),
      () => hooks.dispose(),
    ]) {
      log = [];
      end();
      await plugins.load('db');
      expect(log).to.eql(['close db', 'open db']);
    }
  });

  it('are started by reset and dispose, the last plugin first', async () => {
    for (const end of ['reset', 'dispose']) {
      log = [];
      for (const name of 'ab')
        await plugins.register(deferring(name + end, () => log.push(name))).load(name + end);
      hooks[end]();
      expect(log).to.eql(['b', 'a']);
    }
  });

  it('are awaited by disposeAsync after DESTRUCT, the last started first, across several Plugins', async () => {
    const others = new Plugins(hooks);
    plugins.register(deferring('c', () => log.push('close c'))).register(holding('a'));
    await plugins.load('c');
    await others.register(holding('b')).load('b');
    await plugins.load('a');
    hooks.addAction(DESTRUCT, slowly('destruct'));
    log = [];
    await Promise.race([hooks.disposeAsync(), hooks.disposeAsync()]);
    expect(log).to.eql(['destruct', 'close a', 'close b', 'close c']);
  });

  for (const end of ['reset', 'dispose', 'disposeAsync']) {
    it(`come before those of a requirement that a reload brought in, on ${end}`, async () => {
      const closing = (name, requires) => deferring(name, () => log.push(name), { requires });
      await plugins.register({ name: 'app', setup() {} }).load('app');
      await plugins.register(closing('shop', ['app'])).load('shop');
      await plugins.register(closing('db', [])).reload(closing('app', ['db']));
      await hooks[end]();
      expect(log).to.eql(['shop', 'app', 'db']);
    });
  }

  it('of a plugin that starts during a shutdown come before those of its requirement', async () => {
    plugins.register(holding('db')).register(holding('late', { requires: ['db'] }));
    await plugins
      .register(deferring('a', () => plugins.load('late'), { requires: ['db'] }))
      .load('a');
    await hooks.disposeAsync();
    expect(log).to.eql(['open db', 'open late', 'close late', 'close db']);
  });

  it('do not hold up a shutdown by starting their plugin again and again', async () => {
    const restart = () => (void plugins.load('a'), nextTurn());
    await plugins.register(deferring('a', restart)).load('a');
    await plugins.register(holding('db')).load('db');
    await hooks.disposeAsync();
    expect(log).to.eql(['open db', 'close db']);
  });

  it('are started by dispose if a disposeAsync is stuck in another clean-up', async () => {
    plugins = new Plugins(hooks);
    await plugins.register(deferring('db', () => log.push('close db'))).load('db');
    await plugins.register(deferring('stuck', hang)).load('stuck');
    hooks.addAction(DESTRUCT, () => log.push('destruct'));
    void hooks.disposeAsync();
    await nextTurn();
    hooks.dispose();
    expect([log, plugins.isActive('db'), hooks.getActions()]).to.eql([
      ['destruct', 'close db'],
      false,
      [],
    ]);
  });

  it('are started by dispose if a disposeAsync is stuck in DESTRUCT, after the other actions', async () => {
    hooks.configure({ strict: true });
    function setup({ addAction, defer }) {
      addAction(DESTRUCT, () => (log.push('stuck'), hang()));
      addAction(DESTRUCT, async () => log.push('saved'));
      defer(() => log.push('closed'));
    }
    await plugins.register({ name: 'db', setup }).load('db');
    void hooks.disposeAsync();
    hooks.dispose();
    expect([log, reports]).to.eql([['stuck', 'saved', 'closed'], []]);
    await plugins.reload(holding('db')).then(() => plugins.load('db'));
    await hooks.disposeAsync();
    expect(log.at(-1)).to.equal('close db');
  });

  it('of a disposeAsync that was cut short are awaited, and what came after stays', async () => {
    await plugins.register(holding('old')).load('old');
    const disposing = hooks.disposeAsync();
    while (plugins.isActive('old')) await undefined;
    hooks.dispose();
    hooks.addAction('kept', String);
    await plugins.register(holding('new')).load('new');
    await disposing;
    expect([log, plugins.isActive('new'), hooks.hasAction('kept')]).to.eql([
      ['open old', 'open new', 'close old'],
      true,
      true,
    ]);
  });

  it('keep their turns if one of them calls dispose during a disposeAsync', async () => {
    await plugins.register(deferring('db', () => log.push('close db'))).load('db');
    await plugins.register(deferring('a', () => (hooks.dispose(), slowly('close a')()))).load('a');
    await hooks.disposeAsync();
    expect(log).to.eql(['close a', 'close db']);
  });

  it('are awaited by disposeAsync if a reset has started them', async () => {
    await plugins.register(holding('db')).load('db');
    hooks.reset();
    await hooks.disposeAsync();
    expect(log).to.eql(['open db', 'close db']);
  });

  it("can use the plugin's requirements to the end", async () => {
    plugins.register(deferring('db', () => log.push('close db')));
    await plugins.register(holding('shop', { requires: ['db'] })).load('shop');
    const stopping = plugins.deactivate('shop');
    while (plugins.isActive('shop')) await undefined;
    await Promise.all([plugins.deactivate('db'), stopping]);
    expect(log).to.eql(['open shop', 'close shop', 'close db']);
  });

  for (const cascade of [false, true]) {
    it(`of an old version can use the requirements that the new one dropped (cascade: ${cascade})`, async () => {
      plugins.register(deferring('db', () => log.push('close db')));
      await plugins.register(holding('shop', { requires: ['db'] })).load('shop');
      const reloading = plugins.reload({ name: 'shop', setup() {} });
      for (let tick = 0; tick < 50; tick++) await undefined;
      await Promise.all([plugins.deactivate('db', { cascade }), reloading]);
      expect([log, plugins.isActive('shop')]).to.eql([
        ['open shop', 'close shop', 'close db'],
        true,
      ]);
    });
  }

  it('of a version that failed can use the requirements that it brought', async () => {
    plugins.register(deferring('db', () => log.push('close db')));
    await plugins.register({ name: 'shop', setup() {} }).load('shop');
    const setup = (scope) => (scope.defer(slowly('close shop')), Promise.reject('broken'));
    const reloading = rejectionOf(plugins.reload({ name: 'shop', requires: ['db'], setup }));
    for (let tick = 0; tick < 200; tick++) await undefined;
    await Promise.all([plugins.deactivate('db'), reloading]);
    expect(log).to.eql(['close shop', 'close db']);
  });

  it('each have the timeout, and their failures stop nothing', async () => {
    using clock = fakeClock();
    const setup = (scope) =>
      [() => log.push('ran'), hang, fail({ code: 'thrown' }), hang].forEach(scope.defer);
    await plugins.register({ name: 'db', setup }).load('db');
    const stopping = plugins.deactivate('db');
    await clock.tick(1000);
    await stopping;
    expect([log, clock.timers.size]).to.eql([['ran'], 0]);
    expect(reports).to.eql(
      ['ERR_HOOK_TIMEOUT', 'thrown', 'ERR_HOOK_TIMEOUT'].map((code) => ['db', 'scope.defer', code]),
    );
  });

  it('may ask for an operation, and are refused one that would wait for them', async () => {
    let restart;
    plugins.register(deferring('a', () => void (restart = plugins.load('a'))));
    plugins.register(deferring('b', () => plugins.load('b')));
    for (const name of 'ab') await plugins.load(name).then(() => plugins.deactivate(name));
    await restart;
    expect([plugins.isActive('a'), plugins.isActive('b')]).to.eql([true, false]);
    expect(reports).to.eql([['b', 'scope.defer', 'ERR_PLUGIN_CYCLE']]);
  });

  it('may await disposeAsync', async () => {
    await plugins.register(holding('a')).load('a');
    await plugins.register(deferring('b', () => hooks.disposeAsync())).load('b');
    await hooks.disposeAsync();
    expect([log, reports]).to.eql([['open a', 'close a'], []]);
  });

  it('run at once if they come after a reset, and the start waits for them', async () => {
    const setup = async (scope) => {
      hooks.reset();
      await nextTurn();
      scope.defer(slowly('closed'));
    };
    await plugins.register({ name: 'db', setup }).load('db');
    expect(log).to.eql(['closed']);
  });

  it('do not make DESTRUCT run again if one ends the process', () => {
    const program = async () => {
      const { DESTRUCT, Hooks, Plugins } = require('hookrail');
      const hooks = new Hooks();
      hooks.addAction(DESTRUCT, () => console.log(1));
      const setup = (scope) => scope.defer(() => process.exit());
      await new Plugins(hooks).register({ name: 'db', setup }).load('db');
      await hooks.disposeAsync();
    };
    expect(inNewProcess(program)).to.equal(1);
  });
});

describe('a plugin whose setup rejects because it was switched off', () => {
  for (const end of ['reset', 'dispose', 'disposeAsync']) {
    it(`is inactive after ${end}, and so is one that requires it`, async () => {
      const hooks = new Hooks();
      const setup = ({ signal }) => new Promise((_, reject) => (signal.onabort = reject));
      const plugins = new Plugins(hooks).register({ name: 'db', setup });
      const starting = rejectionOf(
        plugins.register({ name: 'shop', requires: ['db'], setup }).load('shop'),
      );
      await nextTurn();
      await Promise.all([hooks[end](), starting]);
      const inactive = { state: 'inactive', error: undefined };
      expect([plugins.status('db'), plugins.status('shop')]).to.eql([inactive, inactive]);
    });
  }
});
