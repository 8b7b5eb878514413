import { expect } from 'chai';
import { Hooks, Plugins } from 'hookrail';
import { outputOf, range } from '../support';

describe('a long chain of requirements', () => {
  it('takes work in proportion to its length', () => {
    // Its own coverage session would spoil that of c8.
    const env = { ...process.env, NODE_V8_COVERAGE: '' };
    const printed = outputOf(['spec/support/plugin-growth-jobs.cjs'], { realJit: true, env });
    // For ten times the length, 10 is linear and 100 is quadratic.
    const ratios = Object.entries<number>(JSON.parse(printed));
    expect(ratios.filter(([, ratio]) => !(ratio > 5 && ratio < 14))).to.eql([]);
  });

  it('does not overflow the stack', async () => {
    const plugins = new Plugins(new Hooks());
    for (const index of range(5000))
      plugins.register({ name: `${index}`, requires: index ? [`${index - 1}`] : [], setup() {} });
    await plugins.load('4999');
    expect(plugins.isActive('4999')).to.be.true;
    await plugins.uninstall('0', { cascade: true });
    expect(plugins.isActive('4999')).to.be.false;
  });
});
