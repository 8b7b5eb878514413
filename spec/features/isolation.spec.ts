// Mocha fails a test on an unhandled rejection, so each of these also shows that there was none.
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { ALL, EventEmitter, Hooks } from 'hookrail';
import {
  fail,
  isolated,
  laterWarningsOf,
  nextTurn,
  recorder,
  rejectionOf,
  thrownBy,
} from '../support';

const broken = new Error('broken');
const reject = () => Promise.reject(broken);

describe('a promise that rejects after a synchronous run', () => {
  let hooks, reports;
  beforeEach(() => ({ hooks, reports } = isolated()));

  it('goes to onError from a filter, and not again from those that pass it on', async () => {
    hooks.scope('theme').addFilter('css', reject);
    hooks.scope('host').addFilter('css', (value) => value);
    hooks.scope('spy').addFilter(ALL, reject);
    hooks.applyFilters('css', '');
    await nextTurn();
    expect(reports).to.eql([
      ['spy', ALL, 'broken'],
      ['theme', 'css', 'broken'],
    ]);
  });

  it('goes to onError from emit, unless the emitter captures it', async () => {
    const { log, note } = recorder();
    hooks.scope('mailer').addAction('a', reject);
    hooks.addAction('a', () => 5);
    new EventEmitter({ hooks }).emit('a');
    new EventEmitter({ hooks, captureRejections: true }).on('error', note('captured')).emit('a');
    await nextTurn();
    expect([reports, log]).to.eql([[['mailer', 'a', 'broken']], ['captured']]);
  });

  it('is watched although it is of another realm, or is the argument of an action', async () => {
    hooks.addAction('a', () => runInNewContext('Promise.reject(new Error("foreign"))'));
    hooks.addAction('a', (promise) => promise);
    hooks.doAction('a', reject());
    await nextTurn();
    expect(reports.map((report) => report[2])).to.have.members(['foreign', 'broken']);
  });
});

describe('a result that only looks like a promise', () => {
  for (const strict of [false, true]) {
    it(`is left alone by a synchronous run${strict ? ' under strict' : ''}`, () => {
      const { hooks, reports } = isolated({ strict });
      const { log, note } = recorder();
      const results = [
        { then: note('started') },
        { then: note('started'), [Symbol.toStringTag]: 'Promise' },
        Object.create(Promise.prototype),
        Object.defineProperty({}, 'then', { get: fail(broken) }),
        new Proxy({}, { get: fail(broken) }),
        null,
      ];
      hooks.addAction('a', (index) => results[index]);
      hooks.addFilter('a', (index) => results[index]);
      results.forEach((result, index) => {
        hooks.doAction('a', index);
        new EventEmitter({ hooks }).emit('a', index);
        expect(hooks.applyFilters('a', index) === result).to.be.true;
      });
      expect([log, reports]).to.eql([[], []]);
    });
  }
});

describe('onError', () => {
  it('gets whatever was thrown, even a value that cannot be read', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const [thrown, seen] = [[undefined, null, proxy], []];
    const hooks = new Hooks({ onError: (error) => seen.push(error) });
    thrown.forEach((error) => hooks.addAction('a', fail(error)));
    hooks.doAction('a');
    expect(seen.map((error, index) => error === thrown[index])).to.eql([true, true, true]);
  });

  for (const method of ['doActionAsync', 'doActionParallel']) {
    it(`is awaited by ${method}, and ends it by rejecting`, async () => {
      const { log, note } = recorder();
      const hooks = new Hooks({
        onError: (error) => nextTurn().then(error === broken ? reject : note('handled')),
      });
      hooks.addAction('a', (error) => Promise.reject(error));
      hooks.addAction('a', note('next'), 11);
      await hooks[method]('a', 'mild');
      expect([await rejectionOf(hooks[method]('a', broken)), log]).to.eql([
        broken,
        ['handled', 'next'],
      ]);
    });
  }

  it('gives a warning if it fails where no run can end', async () => {
    const warnings = await laterWarningsOf(() => {
      for (const [onError, callback] of [
        [reject, fail('first')],
        [fail(broken), reject],
      ]) {
        const hooks = new Hooks({ onError });
        hooks.addAction('a', callback);
        hooks.doAction('a');
      }
    });
    expect(warnings.map(({ name, message, cause }) => [name, message, cause])).to.eql(
      Array(2).fill(['HookrailWarning', 'onError failed: Error: broken', broken]),
    );
  });
});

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
