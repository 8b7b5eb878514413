import { expect } from 'chai';
import { Hooks, pattern, Plugins } from 'hookrail';
import { fail, laterWarningsOf, nextTurn } from '../support';

const broken = new Error('broken');
const noop = () => {};

describe('the order of plugin.* actions', () => {
  let hooks, plugins, log;
  const register = (name, members = {}) => plugins.register({ name, setup: noop, ...members });
  /** Holds up the next run of an action until the result is called. */
  function hold(action) {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    hooks.addAction(action, () => held, { once: true });
    return release;
  }
  beforeEach(() => {
    plugins = new Plugins((hooks = new Hooks()));
    log = [];
    const record = (action, name) => void log.push(`${action.slice('plugin.'.length)} ${name}`);
    hooks.addAction(pattern('plugin.*'), record, 99);
    register('shop');
  });

  it('is that of the changes, and only the operation whose action is running waits', async () => {
    const release = hold('plugin.activated');
    hooks.addAction('plugin.uninstalled', nextTurn);
    const first = plugins.activate('shop');
    await plugins.reload({ name: 'shop', setup: noop });
    await plugins.uninstall('shop');
    await register('shop').activate('shop');
    await register('other').activate('other');
    expect(log.splice(0)).to.eql(['activated other']);
    release();
    await first;
    expect(log.join()).to.equal(
      'activated shop,reloaded shop,deactivated shop,uninstalled shop,activated shop',
    );
  });

  it('puts a requirement first, and keeps the place of an action that waits for it', async () => {
    const release = hold('plugin.activated');
    const first = register('pay', { requires: ['shop'] }).activate('pay');
    await plugins.deactivate('pay');
    release();
    await first;
    expect(log).to.eql(['activated shop', 'activated pay', 'deactivated pay']);
  });

  it("lets a requirement's action await the activation that started it", async () => {
    register('pay', { requires: ['shop'], setup: () => nextTurn().then(() => log.push('setup')) });
    hooks.addAction('plugin.activated', () => plugins.activate('pay'));
    await plugins.activate('pay');
    expect(log).to.eql(['setup', 'activated shop', 'activated pay']);
  });

  it("lets a requirement's action await that activation after an await of its own", async () => {
    register('pay', { requires: ['shop'], setup: () => nextTurn().then(nextTurn) });
    hooks.addAction('plugin.activated', async () => {
      await nextTurn();
      await plugins.activate('pay');
    });
    await plugins.activate('pay');
    expect(log).to.eql(['activated shop', 'activated pay']);
  });

  it("lets a cascade's action await an operation on a plugin that stops later", async () => {
    await register('pay', { requires: ['shop'] }).load('pay');
    hooks.addAction('plugin.deactivated', () => plugins.activate('shop'), { once: true });
    await plugins.deactivate('shop', { cascade: true });
    expect(log).to.eql(['deactivated pay', 'deactivated shop', 'activated shop']);
  });

  it('does not have a plugin wait for a queued action that awaits that plugin', async () => {
    register('a', { setup: () => plugins.activate('shop') });
    hooks.addAction('plugin.activated', () => plugins.deactivate('shop'), { once: true });
    hooks.addAction('plugin.deactivated', () => plugins.activate('a'));
    await plugins.activate('a');
    await nextTurn();
    expect(log).to.have.members(['activated shop', 'deactivated shop', 'activated a']);
  });

  it('gives the failure of a queued action to onError, or else to a warning', async () => {
    hooks.addAction('plugin.activated', nextTurn);
    hooks.addAction('plugin.deactivated', fail(broken));
    const toggle = () => Promise.all([plugins.activate('shop'), plugins.deactivate('shop')]);
    const [{ name, message, cause }] = await laterWarningsOf(toggle);
    expect([name, message, cause]).to.eql([
      'HookrailWarning',
      "The action 'plugin.deactivated' for 'shop' failed: Error: broken",
      broken,
    ]);
    const reported = [];
    hooks.configure({ onError: (error) => reported.push(error) });
    expect([await laterWarningsOf(toggle), reported]).to.eql([[], [broken]]);
  });
});
