import { expect } from 'chai';
import { DESTRUCT, EventEmitter, Hooks } from 'hookrail';
import { nextTurn, outputOf, recorder, rejectionOf, spawnNode } from '../support';

const noop = () => {};
const script = (source) => [
  '--eval',
  `const { DESTRUCT, EventEmitter, Hooks } = require('hookrail'); ${source}`,
];

describe('DESTRUCT at exit', () => {
  it('shares one exit listener, which exists only while an action waits', () => {
    const before = process.listenerCount('exit');
    const added = () => process.listenerCount('exit') - before;
    const [first, second] = [new Hooks(), new Hooks()];
    first.addFilter(DESTRUCT, noop);
    expect(added()).to.equal(0);
    const removers = [first.addAction(DESTRUCT, noop), first.addAction(DESTRUCT, noop, 1)];
    const emitter = new EventEmitter({ hooks: second }).once(DESTRUCT, noop);
    expect(added()).to.equal(1);
    removers.forEach((remove) => remove());
    expect(added()).to.equal(1);
    emitter.removeAllListeners();
    expect(added()).to.equal(0);
  });

  it('runs what was not disposed, once, by priority, on hooks and on a bare emitter', () => {
    const source = `
      const [disposed, hooks, emitter] = [new Hooks(), new Hooks(), new EventEmitter()];
      disposed.addAction(DESTRUCT, () => console.log('disposed'));
      hooks.addAction(DESTRUCT, () => console.log('late'), 20);
      hooks.addAction(DESTRUCT, function () { console.log('early', this === hooks); }, 1);
      emitter.on(DESTRUCT, function () { console.log('emitter', this === emitter); });
      disposed.dispose();
      process.exit();`;
    expect(outputOf(script(source))).to.equal('disposed\nearly true\nlate\nemitter true');
  });

  it('runs the actions of other hooks although one throws, and reports the error', () => {
    const { stdout, stderr } = spawnNode(
      script(`
        new Hooks().addAction(DESTRUCT, () => { throw new Error('broken'); });
        new Hooks().addAction(DESTRUCT, () => console.log('second'));`),
    );
    expect(stdout).to.equal('second\n');
    expect(stderr).to.include('Error: broken');
  });

  it('starts every async action under strict, after a disposal that is stuck too', () => {
    for (const start of [
      '',
      'hooks.addAction(DESTRUCT, () => new Promise(() => {}), 1); hooks.disposeAsync();',
    ]) {
      const source = `const hooks = new Hooks({ strict: true });
        for (const name of ['flush', 'close']) hooks.addAction(DESTRUCT, async () => console.log(name));
        ${start}`;
      expect(outputOf(script(source))).to.equal('flush\nclose');
    }
  });

  it('does not run again when an action exits the process', () => {
    const source = `
      const hooks = new Hooks();
      hooks.addAction(DESTRUCT, () => { console.log('once'); process.exit(); });
      hooks.dispose();`;
    expect(outputOf(script(source))).to.equal('once');
  });
});

describe('disposeAsync', () => {
  it('awaits each DESTRUCT action once, however disposal is asked for', async () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    hooks.addAction(
      DESTRUCT,
      async () => (
        await hooks.disposeAsync(),
        await nextTurn(),
        hooks.dispose(),
        log.push('close')
      ),
    );
    hooks.addAction(DESTRUCT, () => nextTurn().then(note('flush')));
    hooks.disposeAsync();
    {
      await using owned = hooks;
      owned.dispose();
    }
    expect([log, hooks.getActions()]).to.eql([['close', 'flush'], []]);
    await hooks.disposeAsync();
    expect(log).to.have.length(2);
  });

  it('forgets everything although an action rejects', async () => {
    const hooks = new Hooks();
    hooks.addAction(DESTRUCT, () => Promise.reject('broken'));
    expect([await rejectionOf(hooks.disposeAsync()), hooks.getActions()]).to.eql(['broken', []]);
  });

  it('leaves to the exit the actions that it has not come to', () => {
    const source = `const { DESTRUCT, Hooks } = require('hookrail'), hooks = new Hooks();
      for (const name of ['first', 'stuck', 'last']) hooks.addAction(DESTRUCT, () => (console.log(name), name === 'stuck' && new Promise(() => {})));
      hooks.disposeAsync();`;
    expect(outputOf(['--eval', source])).to.equal('first\nstuck\nlast');
  });
});
