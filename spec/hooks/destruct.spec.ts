import { expect } from 'chai';
import { DESTRUCT, EventEmitter, Hooks } from 'hookrail';
import { outputOf, spawnNode } from '../support';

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

  it('does not run again when an action exits the process', () => {
    const source = `
      const hooks = new Hooks();
      hooks.addAction(DESTRUCT, () => { console.log('once'); process.exit(); });
      hooks.dispose();`;
    expect(outputOf(script(source))).to.equal('once');
  });
});
