// What the migration guide says of hookable, on that package ("there") and on hookrail.
import { expect } from 'chai';
import { createDebugger, createHooks } from 'hookable';
import { ALL, Hooks, pattern } from 'hookrail';
import { fail, nextTurn, rejectionOf, thrownBy, warningsOf } from '../support';

describe('beside hookable', () => {
  let there, here, theirLog, ourLog;
  beforeEach(() => {
    [there, here, theirLog, ourLog] = [createHooks(), new Hooks(), [], []];
  });

  /** Adds the callback that `make` gives for each side's log. Returns the two removers. */
  const add = (name, make) => [
    there.hook(name, make(theirLog)),
    here.addAction(name, make(ourLog)),
  ];
  const call = (...args) => Promise.all([there.callHook(...args), here.doActionAsync(...args)]);
  const note = (label) => (log) => () => void log.push(label);
  const slow = (label) => (log) => async () => {
    log.push(`start ${label}`);
    await nextTurn();
    log.push(`end ${label}`);
  };

  /** The first argument of each call of that method of `console` during `run`. */
  function printedBy(method, run) {
    const [original, lines] = [console[method], []];
    console[method] = (line) => lines.push(line);
    try {
      run();
    } finally {
      console[method] = original;
    }
    return lines;
  }

  it('hook and addAction both return a function that removes the callback', async () => {
    const removers = add('build', (log) => (value) => log.push(value));
    await call('build', 1);
    for (const remove of removers) remove();
    await call('build', 2);
    expect([theirLog, ourLog]).to.eql([[1], [1]]);
  });

  it('hookOnce and the once option both call it once', async () => {
    there.hookOnce('build', (value) => theirLog.push(value));
    here.addAction('build', (value) => ourLog.push(value), { once: true });
    await call('build', 1);
    await call('build', 2);
    expect([theirLog, ourLog]).to.eql([[1], [1]]);
  });

  it('a function that was added twice is called twice and takes two removals there, and one here', async () => {
    const [theirs, ours] = [theirLog, ourLog].map(note('a'));
    for (let count = 0; count < 2; count++) {
      there.hook('build', theirs);
      here.addAction('build', ours);
    }
    await call('build');
    expect([theirLog.splice(0), ourLog.splice(0)]).to.eql([['a', 'a'], ['a']]);
    there.removeHook('build', theirs);
    here.removeAction('build', ours);
    await call('build');
    expect([theirLog, ourLog]).to.eql([['a'], []]);
  });

  it('a callback that is removed during a run still runs only there', async () => {
    add('build', (log) => () => removers[log === theirLog ? 0 : 1]());
    const removers = add('build', note('removed'));
    await call('build');
    expect([theirLog, ourLog]).to.eql([['removed'], []]);
  });

  it('a callback that is no function is ignored there, and throws here', () => {
    there.hook('build', undefined);
    expect(there.callHook('build')).to.be.undefined;
    expect(thrownBy(() => here.addAction('build', undefined)).code).to.equal(
      'ERR_INVALID_ARG_TYPE',
    );
  });

  it('callHook works without its object, and doActionAsync does not', async () => {
    const [{ callHook }, { doActionAsync }] = [there, here];
    add('build', note('a'));
    await callHook('build');
    const error = await rejectionOf((async () => doActionAsync('build'))());
    expect([theirLog, error.code]).to.eql([['a'], 'ERR_INVALID_THIS']);
  });

  it("addHooks' remover and a scope's dispose remove all that was added, but only addHooks nests", async () => {
    const remove = there.addHooks({
      start: note('a')(theirLog),
      app: { end: note('b')(theirLog) },
    });
    const scope = here.scope('acme');
    scope.addAction('start', note('a')(ourLog));
    scope.addAction('app:end', note('b')(ourLog));
    expect(thrownBy(() => scope.addAction('app', { end() {} })).code).to.equal(
      'ERR_INVALID_ARG_TYPE',
    );
    for (const name of ['start', 'app:end']) await call(name);
    remove();
    scope.dispose();
    for (const name of ['start', 'app:end']) await call(name);
    expect([theirLog, ourLog]).to.eql(Array(2).fill(['a', 'b']));
  });

  describe('callHook', () => {
    it('awaits each callback and rejects at a throw, as doActionAsync does', async () => {
      for (const make of [slow('a'), slow('b'), () => fail('bad'), slow('c')]) add('build', make);
      expect(await rejectionOf(there.callHook('build'))).to.equal('bad');
      expect(await rejectionOf(here.doActionAsync('build'))).to.equal('bad');
      expect([theirLog, ourLog]).to.eql(Array(2).fill(['start a', 'end a', 'start b', 'end b']));
    });

    for (const [eager, calledAtOnce] of [
      [false, ['a']],
      [true, ['a', 'b', 'start c']],
    ]) {
      it(`is synchronous up to the first promise, and doActionAsync ${eager ? 'is with' : 'is not without'} eager`, async () => {
        here.configure({ eager });
        for (const make of [note('a'), note('b'), slow('c'), note('d')]) add('build', make);
        const runs = call('build');
        expect([theirLog, ourLog]).to.eql([['a', 'b', 'start c'], calledAtOnce]);
        await runs;
      });
    }

    it('returns no promise for plain callbacks, and doActionAsync does even with eager', async () => {
      here.configure({ eager: true });
      add('build', note('a'));
      const [theirs, ours] = [there.callHook('build'), here.doActionAsync('build')];
      expect([theirs, ours instanceof Promise, await ours]).to.eql([undefined, true, true]);
    });
  });

  describe('callHookParallel', () => {
    it('starts the callbacks together as doActionParallel does, but gives their results', async () => {
      for (const make of [slow('a'), slow('b'), () => () => 7]) add('build', make);
      expect(await there.callHookParallel('build')).to.eql([undefined, undefined, 7]);
      expect(await here.doActionParallel('build')).to.be.true;
      expect([theirLog, ourLog]).to.eql(Array(2).fill(['start a', 'start b', 'end a', 'end b']));
    });

    it('has the results of Promise.all over collectResults', async () => {
      for (const result of [1, 2]) add('build', () => async () => result);
      expect(await there.callHookParallel('build')).to.eql([1, 2]);
      expect(await Promise.all(here.collectResults('build'))).to.eql([1, 2]);
    });

    it('rejects at the first failure, and doActionParallel with all of them, at the end', async () => {
      add('build', slow('a'));
      for (const error of ['b', 'c']) add('build', () => () => Promise.reject(error));
      expect([await rejectionOf(there.callHookParallel('build')), theirLog]).to.eql([
        'b',
        ['start a'],
      ]);
      const { errors } = await rejectionOf(here.doActionParallel('build'));
      expect(errors).to.eql(['b', 'c']);
      expect(ourLog).to.eql(['start a', 'end a']);
    });
  });

  describe('deprecateHook', () => {
    let printed, warned;
    beforeEach(() => {
      there.deprecateHook('old', 'build');
      here.defineAction('old', { renamedTo: 'build' });
      printed = printedBy('warn', () => (warned = warningsOf(() => add('old', note('a')))));
    });

    it('sends callbacks to the new name as renamedTo does, but warns on the console', async () => {
      await call('build');
      expect([theirLog, ourLog]).to.eql([['a'], ['a']]);
      expect([printed.length, warned.map(({ name }) => name)]).to.eql([1, ['DeprecationWarning']]);
    });

    it('leaves the old name empty, and renamedTo does not', async () => {
      await call('old');
      expect([theirLog, ourLog]).to.eql([[], ['a']]);
    });
  });

  it('beforeEach gets one object before each run, and ALL the name and the arguments', async () => {
    add('build', note('own'));
    there.beforeEach(({ name, args }) => theirLog.push([name, args]));
    here.addAction(ALL, (...args) => ourLog.push(args));
    await call('build', 7);
    await call('empty');
    expect(theirLog).to.eql([['build', [7]], 'own', ['empty', []]]);
    expect(ourLog).to.eql([['build', 7], 'own', ['empty']]);
  });

  it('a promise from beforeEach is not awaited, and one from ALL is', async () => {
    add('build', note('own'));
    there.beforeEach(slow('all')(theirLog));
    here.addAction(ALL, slow('all')(ourLog));
    await call('build');
    expect(theirLog).to.eql(['start all', 'own', 'end all']);
    expect(ourLog).to.eql(['start all', 'end all', 'own']);
  });

  it('afterEach follows a failed run too, and a last callback on a pattern does not', async () => {
    there.afterEach(({ name }) => theirLog.push(name));
    here.addAction(pattern('**'), (name) => ourLog.push(name), Infinity);
    add('build', note('own'));
    add('broken', () => fail('bad'));
    await call('build');
    await Promise.allSettled([there.callHook('broken'), here.doActionAsync('broken')]);
    expect(theirLog).to.eql(['own', 'build', 'broken']);
    expect(ourLog).to.eql(['own', 'build']);
  });

  it('createDebugger prints a time for each run, and trace reports one for each callback', () => {
    const records = [];
    createDebugger(there);
    here.trace(({ name, durationMs }) => records.push([name, typeof durationMs]));
    for (const label of ['a', 'b']) add('build', note(label));
    printedBy('time', () => {
      expect(printedBy('timeEnd', () => there.callHook('build'))).to.eql(['build']);
    });
    here.doAction('build');
    expect(records).to.eql(Array(2).fill(['build', 'number']));
  });
});
