// What the migration guide says of tapable, on that package ("there") and on hookrail.
import { promisify } from 'node:util';
import { expect } from 'chai';
import { ALL, Hooks } from 'hookrail';
import * as tapable from 'tapable';
import { fail, nextTurn, rejectionOf, thrownBy } from '../support';

describe('beside tapable', () => {
  let here, theirLog, ourLog;
  const noop = () => {};
  beforeEach(() => {
    [here, theirLog, ourLog] = [new Hooks(), [], []];
  });

  /** A hook of that class. Each maker gives one callback for it, and one for `build` here. */
  function hookWith(className, ...makers) {
    const hook = new tapable[className](['value']);
    makers.forEach((make, index) => {
      hook[className.startsWith('Async') ? 'tapPromise' : 'tap'](`tap${index}`, make(theirLog));
      here[className.includes('Waterfall') ? 'addFilter' : 'addAction']('build', make(ourLog));
    });
    return hook;
  }
  const returning = (result) => (log) => () => (log.push(result), result);
  const slow = (label, result?) => (log) => async () => {
    log.push(`start ${label}`);
    await nextTurn();
    log.push(`end ${label}`);
    return result;
  };
  const rejecting = (error) => () => () => Promise.reject(error);

  /** The order of taps, there and here. Each is `[name, options there, options here]`. */
  function ordersOf(...taps) {
    const [hook, hooks, orders] = [new tapable.SyncHook([]), new Hooks(), ['', '']];
    for (const [name, theirs, ours] of taps) {
      hook.tap({ name, ...theirs }, () => (orders[0] += name));
      hooks.addAction('build', () => (orders[1] += name), { id: name, ...ours });
    }
    hook.call();
    hooks.doAction('build');
    return orders;
  }

  describe('a tap', () => {
    it('at stage 5 runs after the defaults, and a callback at priority 5 before them', () => {
      expect(ordersOf(['a'], ['b', { stage: 5 }, { priority: 5 }])).to.eql(['ab', 'ba']);
    });

    it('keeps its place if 10 is added to its stage, or if the default priority is 0', () => {
      const stages = Object.entries({ a: 5, b: -5, c: 0 });
      const taps = stages.map(([name, stage]) => [name, { stage }, { priority: stage + 10 }]);
      expect(ordersOf(['d'], ...taps)).to.eql(['bdca', 'bdca']);

      here = new Hooks({ defaultPriority: 0 });
      here.addAction('build', () => 'd');
      for (const [name, stage] of stages) here.addAction('build', () => name, stage);
      expect(here.collectResults('build').join('')).to.equal('bdca');
    });

    it('goes before the one that it names', () => {
      const before = { before: 'b' };
      expect(ordersOf(['a'], ['b'], ['c', before, before])).to.eql(['acb', 'acb']);
    });

    it('goes first if the one that it names is absent, where a callback stays', () => {
      const before = { before: 'absent' };
      expect(ordersOf(['a'], ['b', before, before])).to.eql(['ba', 'ab']);
    });

    it('stays before the one that it names, even if that comes later with a lower stage', () => {
      const before = { before: 'b' };
      expect(ordersOf(['a', before, before], ['b', { stage: -5 }, { priority: 5 }])).to.eql([
        'ab',
        'ab',
      ]);
    });

    it('may repeat a name, which an id may not and an owner may', () => {
      const hook = new tapable.SyncHook([]);
      const scope = here.scope('acme');
      for (const label of ['a', 'b']) {
        hook.tap('acme', () => theirLog.push(label));
        scope.addAction('build', () => ourLog.push(label));
      }
      hook.tap({ name: 'other', before: 'acme' }, () => theirLog.push('c'));
      here.addAction('build', () => ourLog.push('c'), { before: 'acme' });
      hook.call();
      here.doAction('build');
      expect([theirLog.join(''), ourLog.join('')]).to.eql(['cab', 'cab']);

      here.addAction('other', noop, { id: 'acme' });
      expect(thrownBy(() => here.addAction('other', String, { id: 'acme' })).code).to.equal(
        'ERR_HOOK_DUPLICATE_ID',
      );
    });

    it('that was added twice is called twice, and a callback once', () => {
      const [theirs, ours] = [theirLog, ourLog].map(returning('a'));
      const make = (log) => (log === theirLog ? theirs : ours);
      hookWith('SyncHook', make, make).call();
      here.doAction('build');
      expect([theirLog, ourLog]).to.eql([['a', 'a'], ['a']]);
    });

    it('gets only the declared arguments, and a callback all of them, unless it has acceptedArgs', () => {
      const record =
        (log) =>
        (...args) =>
          log.push(args);
      hookWith('SyncHook', record).call(1, 2);
      here.addAction('build', record(ourLog), { acceptedArgs: 1 });
      here.doAction('build', 1, 2);
      expect(theirLog).to.eql([[1]]);
      expect(ourLog).to.eql([[1, 2], [1]]);
    });

    it('that is added during a call waits, and a callback runs if its priority is still to come', () => {
      const hook = new tapable.SyncHook([]);
      hook.tap('a', () => hook.tap({ name: 'b', stage: 5 }, () => theirLog.push('b')));
      here.addAction('build', () => here.addAction('build', () => ourLog.push('b'), 15));
      hook.call();
      here.doAction('build');
      expect([theirLog, ourLog]).to.eql([[], ['b']]);
    });
  });

  it('SyncHook and doAction ignore results, and end at a throw', () => {
    const error = new Error('broken');
    const hook = hookWith('SyncHook', returning(1), returning(2), () => fail(error), returning(3));
    expect([() => hook.call(), () => here.doAction('build')].map(thrownBy)).to.eql([error, error]);
    expect([theirLog, ourLog]).to.eql(Array(2).fill([1, 2]));
  });

  it('SyncWaterfallHook keeps the value after undefined, as applyFilters does only with keepValue', () => {
    const hook = hookWith('SyncWaterfallHook', () => (value) => value * 2, returning(undefined));
    expect([hook.call(4), here.applyFilters('build', 4)]).to.eql([8, undefined]);
    here.configure({ keepValue: true });
    expect(here.applyFilters('build', 4)).to.equal(8);
  });

  it('SyncBailHook and firstResult end at the first result but undefined', () => {
    const hook = hookWith('SyncBailHook', ...[undefined, null, 1].map(returning));
    expect([hook.call(), here.firstResult('build')]).to.eql([null, null]);
    expect([theirLog, ourLog]).to.eql(Array(2).fill([undefined, null]));
  });

  it('AsyncSeriesHook and doActionAsync await each callback, and end at a rejection', async () => {
    const hook = hookWith('AsyncSeriesHook', slow('a'), slow('b'), rejecting('bad'), slow('c'));
    expect(await rejectionOf(hook.promise())).to.equal('bad');
    expect(await rejectionOf(here.doActionAsync('build'))).to.equal('bad');
    expect([theirLog, ourLog]).to.eql(Array(2).fill(['start a', 'end a', 'start b', 'end b']));
  });

  it('AsyncSeriesHook calls plain taps with no pause, as doActionAsync does only with eager', async () => {
    const hook = new tapable.AsyncSeriesHook([]);
    for (const name of ['a', 'b']) {
      hook.tap(name, () => theirLog.push(name));
      here.addAction('build', () => ourLog.push(name));
    }
    const runs = [hook.promise(), here.doActionAsync('build')];
    expect([theirLog, ourLog]).to.eql([['a', 'b'], ['a']]);
    await Promise.all(runs);
    ourLog.length = 0;
    here.configure({ eager: true });
    const run = here.doActionAsync('build');
    expect(ourLog).to.eql(['a', 'b']);
    await run;
  });

  it('AsyncSeriesWaterfallHook and applyFiltersAsync with keepValue give the same value', async () => {
    const hook = hookWith('AsyncSeriesWaterfallHook', () => async (value) => value * 2, slow('a'));
    here.configure({ keepValue: true });
    expect([await hook.promise(4), await here.applyFiltersAsync('build', 4)]).to.eql([8, 8]);
  });

  it('AsyncSeriesBailHook and firstResultAsync give the same result', async () => {
    const hook = hookWith('AsyncSeriesBailHook', slow('a'), slow('b', 0), slow('c', 1));
    expect([await hook.promise(), await here.firstResultAsync('build')]).to.eql([0, 0]);
    expect([theirLog, ourLog]).to.eql(Array(2).fill(['start a', 'end a', 'start b', 'end b']));
  });

  describe('AsyncParallelHook', () => {
    it('starts all stages together, and doActionParallel one priority at a time', async () => {
      const hook = hookWith('AsyncParallelHook', slow('a'), slow('b'));
      hook.tapPromise({ name: 'c', stage: 5 }, slow('c')(theirLog));
      here.addAction('build', slow('c')(ourLog), 15);
      await hook.promise();
      await here.doActionParallel('build');
      expect(theirLog).to.eql(['start a', 'start b', 'start c', 'end a', 'end b', 'end c']);
      expect(ourLog).to.eql(['start a', 'start b', 'end a', 'end b', 'start c', 'end c']);
    });

    it('rejects at the first failure, and doActionParallel with all of them, at the end', async () => {
      const hook = hookWith('AsyncParallelHook', slow('a'), rejecting('b'), rejecting('c'));
      expect([await rejectionOf(hook.promise()), theirLog]).to.eql(['b', ['start a']]);
      const { name, errors } = await rejectionOf(here.doActionParallel('build'));
      expect([name, errors, ourLog]).to.eql(['AggregateError', ['b', 'c'], ['start a', 'end a']]);
    });

    it('starts no more after a synchronous throw, and doActionParallel does', async () => {
      const throwing = () => JSON.parse('{');
      const hook = new tapable.AsyncParallelHook([]);
      hook.tap('a', throwing);
      hook.tapPromise('b', slow('b')(theirLog));
      here.addAction('build', throwing);
      here.addAction('build', slow('b')(ourLog));
      await Promise.allSettled([hook.promise(), here.doActionParallel('build')]);
      expect([theirLog, ourLog]).to.eql([[], ['start b', 'end b']]);
    });
  });

  it('tapAsync gives a tap a done function, which here takes promisify', async () => {
    const double = (value, done) => setImmediate(() => done(null, value * 2));
    const hook = new tapable.AsyncSeriesWaterfallHook(['value']);
    hook.tapAsync('double', double);
    here.addFilter('build', promisify(double));
    here.addFilter('plain', (value, done) => typeof done);
    expect([await hook.promise(4), await here.applyFiltersAsync('build', 4)]).to.eql([8, 8]);
    expect(await here.applyFiltersAsync('plain', 4)).to.equal('undefined');
  });

  it('SyncLoopHook starts again after a result, which here takes a loop around firstResult', () => {
    const again = (log) => () => (log.push('b') < 3 ? true : undefined);
    hookWith('SyncLoopHook', (log) => () => void log.push('a'), again).call();
    while (here.firstResult('build') !== undefined);
    expect([theirLog.join(''), ourLog.join('')]).to.eql(['abab', 'abab']);
  });

  describe('intercept', () => {
    it('with tap hears of each call on one hook, and ours of each call on every hook', () => {
      const hook = hookWith('SyncHook', returning('a'), returning('b'));
      hook.intercept({ tap: () => theirLog.push('build') });
      here.intercept((call, next) => (ourLog.push(call.hook), next()));
      here.addAction('other', noop);
      hook.call();
      here.doAction('build');
      here.doAction('other');
      expect(theirLog).to.eql(['build', 'a', 'build', 'b']);
      expect(ourLog).to.eql(['build', 'a', 'build', 'b', 'other']);
    });

    it('with call hears once of each run, even an empty one, as ALL does and ours does not', () => {
      const hook = hookWith('SyncHook');
      hook.intercept({ call: (value) => theirLog.push(value) });
      const remove = here.intercept((call, next) => (ourLog.push('intercepted'), next()));
      here.doAction('build', 7);
      remove();
      here.addAction(ALL, (name, value) => ourLog.push(value));
      hook.call(7);
      here.doAction('build', 7);
      expect([theirLog, ourLog]).to.eql([[7], [7]]);
    });

    it('with register can wrap the function of each tap, as ours can', () => {
      const hook = hookWith('SyncWaterfallHook', () => (value) => value + 1);
      hook.intercept({ register: (tap) => ({ ...tap, fn: (value) => tap.fn(value * 2) * 10 }) });
      here.intercept(({ args: [value] }, next) => next([value * 2]) * 10);
      expect([hook.call(1), here.applyFilters('build', 1)]).to.eql([30, 30]);
    });

    it('with register hears of earlier taps too, and watch only of later ones', () => {
      const hook = hookWith('SyncHook', returning('a'));
      hook.intercept({ register: (tap) => (theirLog.push(tap.name), tap) });
      here.watch((change, { id }) => ourLog.push(id));
      hook.tap('later', noop);
      here.addAction('build', noop, { id: 'later' });
      expect([theirLog, ourLog]).to.eql([['tap0', 'later'], ['later']]);
    });

    it('with register can change a stage, and watch cannot change a priority', () => {
      const hook = hookWith('SyncHook', returning('a'));
      hook.intercept({ register: (tap) => (tap.name === 'b' ? { ...tap, stage: -5 } : tap) });
      here.watch((change, descriptor) => Reflect.set(descriptor, 'priority', 5));
      hook.tap('b', returning('b')(theirLog));
      here.addAction('build', returning('b')(ourLog));
      hook.call();
      here.doAction('build');
      expect([theirLog.join(''), ourLog.join('')]).to.eql(['ba', 'ab']);
    });
  });
});
