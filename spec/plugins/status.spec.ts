import { expect } from 'chai';
import { Hooks, Plugins } from 'hookrail';
import { fail, hang, nextTurn, rejectionOf, thrownBy } from '../support';

describe('the status of a plugin', () => {
  const broken = new Error('broken');
  const setup = () => {};
  const stateOf = (name) => plugins.status(name).state;
  let hooks, plugins;
  beforeEach(() => (plugins = new Plugins((hooks = new Hooks()), { timeout: 50 })));

  it('follows an activation and a deactivation from the moment that each is asked for', async () => {
    const seen = [];
    const look = (moment) => () => void seen.push([moment, stateOf('a')]);
    plugins.register({
      name: 'a',
      setup: look('setup'),
      activate: look('activate'),
      deactivate: look('deactivate'),
    });
    for (const name of ['plugin.activated', 'plugin.deactivated'])
      hooks.addAction(name, look(name));
    expect(plugins.status('a')).to.eql({ state: 'inactive', error: undefined });
    for (const verb of ['activate', 'deactivate']) {
      const done = plugins[verb]('a');
      look('asked')();
      await done;
    }
    expect(seen).to.eql([
      ['asked', 'starting'],
      ['setup', 'starting'],
      ['activate', 'starting'],
      ['plugin.activated', 'active'],
      ['asked', 'stopping'],
      ['deactivate', 'stopping'],
      ['plugin.deactivated', 'inactive'],
    ]);
  });

  it('is that of the operation at work, and not of one that waits behind it', async () => {
    plugins.register({ name: 'a', setup: nextTurn });
    const done = Promise.all([plugins.load('a'), plugins.deactivate('a')]);
    expect(stateOf('a')).to.equal('starting');
    await done;
    expect(stateOf('a')).to.equal('inactive');
  });

  for (const [title, members] of Object.entries({
    'setup throws': { setup: fail(broken) },
    'setup throws undefined': { setup: fail(undefined) },
    'activate rejects': { setup, activate: () => Promise.reject(broken) },
    'setup times out': { setup: hang },
    'a requirement is missing': { setup, requires: ['missing'] },
    'a requirement fails': { setup, requires: ['bad'] },
  })) {
    it(`is failed, with the error, if ${title}`, async () => {
      plugins.register({ name: 'bad', setup: fail(broken) }).register({ name: 'a', ...members });
      const error = await rejectionOf(plugins.activate('a'));
      expect(stateOf('a')).to.equal('failed');
      expect(plugins.status('a').error).to.equal(error);
    });
  }

  it('stays failed until the next start', async () => {
    plugins.register({ name: 'a', setup: fail(broken) });
    await rejectionOf(plugins.activate('a'));
    await plugins.deactivate('a');
    await plugins.reload({ name: 'a', setup });
    expect(plugins.status('a')).to.eql({ state: 'failed', error: broken });
    const done = plugins.activate('a');
    expect(plugins.status('a')).to.eql({ state: 'starting', error: undefined });
    await done;
    await plugins.deactivate('a');
    expect(plugins.status('a')).to.eql({ state: 'inactive', error: undefined });
  });

  it('is not failed by a reload, a deactivate function or an action that fails', async () => {
    plugins.register({ name: 'a', setup, deactivate: fail(broken) });
    hooks.addAction('plugin.activated', fail(broken));
    await rejectionOf(plugins.activate('a'));
    await rejectionOf(plugins.reload({ name: 'a', setup: fail(broken) }));
    expect(plugins.status('a')).to.eql({ state: 'active', error: undefined });
    await rejectionOf(plugins.deactivate('a'));
    expect(plugins.status('a')).to.eql({ state: 'inactive', error: undefined });
  });

  it('covers the time that requirements take to start and dependents take to stop', async () => {
    const seen = [];
    const look = () => void seen.push([stateOf('base'), stateOf('addon')]);
    plugins.register({ name: 'base', setup: look });
    plugins.register({ name: 'addon', requires: ['base'], setup, deactivate: look });
    await plugins.activate('addon');
    await plugins.deactivate('base', { cascade: true });
    expect(seen).to.eql([
      ['starting', 'starting'],
      ['stopping', 'stopping'],
    ]);
  });

  it('is inactive after a reset of the hooks', async () => {
    await plugins.register({ name: 'a', setup }).activate('a');
    hooks.reset();
    expect(stateOf('a')).to.equal('inactive');
  });

  it('is refused for a name that is not registered, or no longer', async () => {
    await plugins.register({ name: 'a', setup }).uninstall('a');
    const codes = ['a', 'other', 5].map((name) => thrownBy(() => plugins.status(name)).code);
    expect(codes).to.eql([
      'ERR_INVALID_ARG_VALUE',
      'ERR_INVALID_ARG_VALUE',
      'ERR_INVALID_ARG_TYPE',
    ]);
  });
});
