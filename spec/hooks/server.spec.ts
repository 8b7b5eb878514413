// Timeouts, per-request context and shutdown.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Hooks } from 'hookrail';
import { fail, hang, isolated, nextTurn, recorder, rejectionOf, thrownBy } from '../support';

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

describe('asyncContext', () => {
  let hooks, reports, log;
  beforeEach(() => {
    ({ hooks, reports } = isolated({ asyncContext: new AsyncLocalStorage(), maxDepth: 20 }));
    ({ log } = recorder());
  });

  it("follows the caller's own runs across await, and sees no other request's", async () => {
    const look = () =>
      log.push([
        hooks.current(),
        hooks.currentAction(),
        hooks.doingAction('a'),
        hooks.doingAction('b'),
      ]);
    hooks.addFilter('inner', look);
    hooks.addAction(
      ['a', 'b'],
      async () => (await nextTurn(), look(), hooks.applyFilters('inner', 1)),
    );
    const requests = [hooks.doActionAsync('a'), hooks.doActionParallel('b')];
    look();
    await Promise.all(requests);
    expect(log).to.eql([
      [undefined, undefined, false, false],
      ['a', 'a', true, false],
      ['inner', 'a', true, false],
      ['b', 'b', false, true],
      ['inner', 'b', false, true],
    ]);
  });

  it('ends a cycle whose callback awaits first, even if it forks or tries again', async () => {
    const save = () => hooks.doActionAsync('save');
    for (const again of [save, () => Promise.all([save(), save()]), () => save().catch(save)]) {
      const remove = hooks.scope('bad').addAction('save', () => Promise.resolve().then(again));
      await save();
      await nextTurn();
      remove();
      expect(reports.splice(0)).to.eql([['bad', 'save', 'ERR_HOOK_RECURSION']]);
    }
  });

  it('leaves out a run that has ended', async () => {
    const finished = new Promise((resolve) => {
      hooks.addAction(
        'tick',
        (left) =>
          void setImmediate(
            () => (
              log.push(hooks.current()),
              left ? hooks.doActionAsync('tick', left - 1) : resolve()
            ),
          ),
      );
    });
    hooks.addAction('serve', () => (hooks.doActionAsync('tick', 50), finished));
    await hooks.doActionAsync('serve');
    expect([new Set(log), reports]).to.eql([new Set(['serve']), []]);
  });

  it('may be shared by several hooks, and must have run and getStore', async () => {
    const asyncContext = new AsyncLocalStorage();
    const [first, second] = [new Hooks({ asyncContext }), new Hooks({ asyncContext })];
    first.addAction('a', () => second.doActionAsync('b'));
    second.addAction('b', async () => log.push(await 0, first.current(), second.current()));
    await first.doActionAsync('a');
    expect([log, thrownBy(() => new Hooks({ asyncContext: { run() {} } })).code]).to.eql([
      [0, 'a', 'b'],
      'ERR_INVALID_ARG_TYPE',
    ]);
  });
});
