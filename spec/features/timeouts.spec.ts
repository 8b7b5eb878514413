import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Hooks } from 'hookrail';
import { fail, hang, isolated, rejectionOf, thrownBy } from '../support';

const timers = () => process.getActiveResourcesInfo().filter((type) => type === 'Timeout').length;

describe('timeout', () => {
  for (const method of ['doActionAsync', 'doActionParallel', 'collectResultsAsync']) {
    it(`fails a callback of ${method}, naming it, its hook and its owner`, async () => {
      const hooks = new Hooks({ timeout: 5 });
      hooks.scope('seo').addAction('save', hang, { id: 'ping' });
      const { code, message } = await rejectionOf(hooks[method]('save'));
      expect([code, message]).to.eql([
        'ERR_HOOK_TIMEOUT',
        "The action 'ping' of hook 'save' (owner 'seo') did not finish in 5 ms",
      ]);
    });
  }

  it('is handled like a throw, and what the callback does later changes nothing', async () => {
    const { hooks, reports } = isolated();
    hooks.defineFilter('a', { timeout: 1 });
    hooks.scope('late').addFilter('a', () => sleep(20, 'late'));
    hooks.scope('broken').addFilter('a', () => sleep(20).then(fail('late')));
    hooks.addFilter('a', (value) => value + 1);
    expect(await hooks.applyFiltersAsync('a', 1)).to.equal(2);
    await sleep(40);
    expect(reports).to.eql(['late', 'broken'].map((owner) => [owner, 'a', 'ERR_HOOK_TIMEOUT']));
  });

  it('leaves no timer, can be lifted for one hook, and refuses what a timer cannot do', async () => {
    const { hooks, reports } = isolated({ timeout: 1 });
    hooks.defineAction('slow', { timeout: Infinity });
    hooks.defineAction('fast', { timeout: 60_000 });
    hooks.addAction('slow', () => sleep(10));
    [async () => {}, () => Promise.reject(new Error('own'))].forEach((callback) =>
      hooks.addAction('fast', callback),
    );
    await hooks.doActionAsync('slow');
    const before = timers();
    await hooks.doActionAsync('fast');
    expect([timers() - before, reports]).to.eql([0, [[undefined, 'fast', 'own']]]);
    for (const timeout of [0, NaN, 2 ** 31])
      expect(thrownBy(() => hooks.configure({ timeout })).code).to.equal('ERR_OUT_OF_RANGE');
  });
});
