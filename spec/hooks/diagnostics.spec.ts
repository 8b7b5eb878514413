import { expect } from 'chai';
import { EventEmitter, Hooks } from 'hookrail';
import { fail, nextTurn, recorder, rejectionOf, thrownBy } from '../support';

const broken = new Error('broken');

describe('onError', () => {
  let hooks, reports;
  beforeEach(() => {
    reports = [];
    hooks = new Hooks({
      onError: (error, { name, id, owner }) => reports.push([error, name, id, owner]),
    });
  });

  it('reports the failure, keeps the value, and goes on', async () => {
    hooks.addFilter('price', (value) => value + 1);
    hooks.scope('plugin').addFilter('price', fail(broken), { id: 'bad' });
    hooks.addFilter('price', (value) => value * 2);
    expect([hooks.applyFilters('price', 1), await hooks.applyFiltersAsync('price', 2)]).to.eql([
      4, 6,
    ]);
    expect(reports).to.eql(Array(2).fill([broken, 'price', 'bad', 'plugin']));
  });

  it('reports a rejection in every kind of action run, awaited or not', async () => {
    const { log, note } = recorder();
    hooks.addAction('a', () => Promise.reject(broken));
    hooks.addAction('a', note('after'), 11);
    for (const method of ['doActionAsync', 'doActionParallel', 'doAction'])
      await hooks[method]('a');
    await nextTurn();
    expect([log.length, reports.length]).to.eql([3, 3]);
  });

  it('leaves emit to throw, as Node does', () => {
    const emitter = new EventEmitter({ hooks }).on('a', fail(broken));
    expect([thrownBy(() => emitter.emit('a')), reports]).to.eql([broken, []]);
  });

  it('ends the run if it throws itself', async () => {
    hooks = new Hooks({ onError: fail(broken) });
    hooks.addAction('a', fail('first'));
    expect([
      thrownBy(() => hooks.doAction('a')),
      await rejectionOf(hooks.doActionAsync('a')),
    ]).to.eql([broken, broken]);
    expect(hooks.doingAction()).to.be.false;
  });

  it('reports a cycle once, and does not enter it again from every level', async () => {
    for (const method of ['doAction', 'doActionAsync']) {
      for (const id of ['one', 'two']) hooks.addAction(method, () => hooks[method](method), { id });
      await hooks[method](method);
      expect(reports.splice(0).map(([error, , id]) => [error.code, id])).to.eql([
        ['ERR_HOOK_RECURSION', 'one'],
        ['ERR_HOOK_RECURSION', 'two'],
      ]);
    }
  });
});
