import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { Hooks } from 'hookrail';
import { isolated, nextTurn, recorder, thrownBy } from '../support';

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
