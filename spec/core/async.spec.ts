import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { Hooks, stop } from 'hookrail';
import { fail, nextTurn, recorder, rejectionOf } from '../support';

describe('async runs', () => {
  let hooks, log, note;
  const slow = (label) => async () => {
    log.push(`${label} starts`);
    await nextTurn();
    log.push(`${label} ends`);
  };
  beforeEach(() => {
    hooks = new Hooks();
    ({ log, note } = recorder());
  });

  it('awaits each callback in turn', async () => {
    hooks.addAction('a', slow(1));
    hooks.addAction('a', slow(2));
    await hooks.doActionAsync('a');
    expect(log).to.eql(['1 starts', '1 ends', '2 starts', '2 ends']);
  });

  it('always returns a promise, which rejects for bad input', async () => {
    for (const method of ['doActionAsync', 'doActionParallel', 'applyFiltersAsync']) {
      expect(hooks[method]('a', 1)).to.be.instanceOf(Promise);
      expect((await rejectionOf(hooks[method](undefined))).code).to.equal('ERR_INVALID_ARG_TYPE');
    }
  });

  it('keeps the values of overlapping runs apart', async () => {
    hooks.addFilter('a', async (value) => (await nextTurn(), value * 2));
    hooks.addFilter('a', (value) => (value === 4 ? Promise.resolve(stop(0)) : value + 1));
    expect(await Promise.all([1, 2, 3].map((value) => hooks.applyFiltersAsync('a', value)))).to.eql(
      [3, 0, 7],
    );
  });

  it('fires a once callback once across overlapping runs', async () => {
    hooks.addAction('a', nextTurn);
    hooks.addAction('a', note('once'), { once: true, priority: 11 });
    await Promise.all([
      hooks.doActionAsync('a'),
      hooks.doActionParallel('a'),
      hooks.doActionAsync('a'),
    ]);
    expect(log).to.eql(['once']);
  });

  it('follows changes that are made during an await', async () => {
    hooks.addAction('a', nextTurn);
    const remove = hooks.addAction('a', note('removed'));
    const run = hooks.doActionAsync('a');
    remove();
    hooks.addAction('a', note('same priority'));
    hooks.addAction('a', note('later'), 11);
    await run;
    expect(log).to.eql(['later']);
  });

  it('is in progress throughout, but current only while a callback runs synchronously', async () => {
    const look = () => log.push([hooks.doingAction('a'), hooks.current()]);
    hooks.addAction('a', async () => (look(), await nextTurn(), look()));
    const run = hooks.doActionAsync('a');
    look();
    await run;
    look();
    expect(log).to.eql([
      [true, 'a'],
      [true, undefined],
      [true, undefined],
      [false, undefined],
    ]);
  });

  it('does not take many overlapping runs, or a run that restarts itself, for recursion', async () => {
    hooks = new Hooks({ maxDepth: 3 });
    hooks.addAction('a', nextTurn);
    expect(await Promise.all([...Array(20)].map(() => hooks.doActionAsync('a')))).not.to.include(
      false,
    );
    await new Promise((resolve, reject) => {
      hooks.addAction(
        'a',
        (left) => void (left ? hooks.doActionAsync('a', left - 1).catch(reject) : resolve()),
      );
      hooks.doActionAsync('a', 20);
    });
    expect(hooks.didAction('a')).to.equal(41);
  });

  it('ends a cycle that has an await in it', async () => {
    hooks.addAction('a', () => Promise.resolve());
    hooks.addAction('a', () => hooks.doActionAsync('a'));
    expect((await rejectionOf(hooks.doActionAsync('a'))).code).to.equal('ERR_HOOK_RECURSION');
  });

  it('carries AsyncLocalStorage context to every callback', async () => {
    const storage = new AsyncLocalStorage();
    for (const priority of [1, 2, 2]) {
      const check = async (id) => (log.push(storage.getStore() === id), await nextTurn(), id);
      hooks.addAction('a', check, priority);
      hooks.addFilter('a', check, priority);
    }
    const methods = ['doActionAsync', 'doActionParallel', 'applyFiltersAsync'];
    await Promise.all(
      methods.map((method) => storage.run(method, () => hooks[method]('a', method))),
    );
    expect(log).to.eql(Array(9).fill(true));
  });

  describe('doActionParallel', () => {
    it('starts one priority together, and lets it settle before the next', async () => {
      [1, 1, 2].forEach((priority, label) => hooks.addAction('a', slow(label), priority));
      await hooks.doActionParallel('a');
      expect(log).to.eql(['0 starts', '1 starts', '0 ends', '1 ends', '2 starts', '2 ends']);
    });

    it('rejects with a single failure only after the others have settled', async () => {
      const error = new Error('broken');
      hooks.addAction('a', fail(error));
      hooks.addAction('a', slow(1));
      hooks.addAction('a', note('next priority'), 11);
      expect(await rejectionOf(hooks.doActionParallel('a'))).to.equal(error);
      expect(log).to.eql(['1 starts', '1 ends']);
    });

    it('rejects with an AggregateError for several', async () => {
      hooks.addAction('a', () => nextTurn().then(fail('late')));
      hooks.addAction('a', fail('at once'));
      const error = await rejectionOf(hooks.doActionParallel('a'));
      expect(error).to.be.instanceOf(AggregateError);
      expect(error.errors).to.eql(['late', 'at once']);
    });

    it('finishes the priority that stopped, and starts no other', async () => {
      hooks.addAction('a', () => stop());
      hooks.addAction('a', slow(1));
      hooks.addAction('a', note('next priority'), 11);
      await hooks.doActionParallel('a');
      expect(log).to.eql(['1 starts', '1 ends']);
    });
  });

  it('an async filter gets a value although it was given none, and an action gets nothing', async () => {
    for (const kind of ['Action', 'Filter'])
      hooks[`add${kind}`]('a', (...args) => void log.push(args));
    await hooks.doActionAsync('a');
    await hooks.applyFiltersAsync('a');
    await hooks.applyFiltersAsync('a', 1);
    expect(log).to.eql([[], [undefined], [1]]);
  });

  for (const countRuns of [true, false]) {
    it(`doingAction holds until the last overlapping run ends, with countRuns ${countRuns}`, async () => {
      hooks.configure({ countRuns });
      hooks.addAction('a', (promise) => promise);
      const [short, long] = [0, nextTurn()].map((promise) => hooks.doActionAsync('a', promise));
      const look = () => [hooks.doingAction(), hooks.doingAction('a')];
      await short;
      hooks.reset();
      expect([look(), (await long, look())]).to.eql([
        [true, true],
        [false, false],
      ]);
    });
  }

  for (const method of ['doActionAsync', 'doActionParallel']) {
    it(`${method} does not take a removed callback's priority for the running one`, async () => {
      hooks.addAction('a', () => void removers.forEach((remove) => remove()), 1);
      const removers = [1, 9].map((priority) => hooks.addAction('a', note('removed'), priority));
      hooks.addAction('a', note('last'), 20);
      hooks.trace(({ priority }) => log.push(priority));
      await hooks[method]('a');
      expect(log).to.eql([1, 'last', 20]);
    });
  }

  it('several failures make an ordinary error where there is no AggregateError', async () => {
    const { AggregateError } = globalThis;
    [1, 2].forEach((error) => hooks.addAction('a', () => Promise.reject(error)));
    globalThis.AggregateError = undefined;
    const error = await rejectionOf(hooks.doActionParallel('a')).finally(
      () => (globalThis.AggregateError = AggregateError),
    );
    expect([error.name, error.errors]).to.eql(['AggregateError', [1, 2]]);
  });
});
