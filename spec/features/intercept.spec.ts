import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { ALL, EventEmitter, Hooks, pattern, stop } from 'hookrail';
import { fail, hang, isolated, nextTurn, recorder, rejectionOf, thrownBy } from '../support';

const broken = new Error('broken');
let hooks, emitter, reports, log, note;
function fresh(create = () => ({ hooks: new Hooks() })) {
  ({ hooks, reports } = create());
  emitter = new EventEmitter({ hooks });
  ({ log, note } = recorder());
}

const WAYS = [
  ...['emit', 'dispatch', 'dispatchAsync', 'doAction', 'doActionAsync', 'doActionParallel'],
  ...['collectResults', 'firstResultAsync', 'trigger', 'applyFilters', 'applyFiltersAsync'],
];

for (const way of WAYS) {
  describe(`intercept, in ${way}`, () => {
    const kind = /trigger|Filters/.test(way) ? 'filter' : 'action';
    const add = (name, ...rest) =>
      hooks.scope('me')[kind === 'filter' ? 'addFilter' : 'addAction'](name, ...rest);
    const runner = () => (way in hooks ? hooks : emitter);
    const run = async (...args) => runner()[way]('a', ...args);
    beforeEach(() => fresh());

    it('describes each call, nests in the order added, and stops', async () => {
      const callback = note('callback');
      add('a', callback, { id: 'x', priority: 3 });
      const stopOuter = hooks.intercept((call, next) => (log.push(call), next()));
      const stopInner = hooks.intercept((call, next) => (log.push('inner'), next()));
      await run(1, 2);
      const call = {
        kind,
        name: 'a',
        callback,
        priority: 3,
        id: 'x',
        owner: 'me',
        hook: 'a',
        args: [1, 2],
      };
      expect(log.splice(0)).to.eql([
        { ...call, isAsync: /Async|Parallel/.test(way) },
        'inner',
        'callback',
      ]);
      [stopOuter, stopOuter, () => run(1), stopInner].forEach((each) => each());
      await run(1);
      expect(log).to.eql(['inner', 'callback', 'callback']);
    });

    it("gives the run's arguments for ALL and patterns, and other ones to one call alone", async () => {
      function callback(...args) {
        log.push([this === runner() || this, ...args]);
        return kind === 'filter' ? 1 : undefined;
      }
      add(ALL, callback);
      add('a', callback, { id: 'changed', acceptedArgs: 1 });
      add(pattern('*'), callback);
      hooks.intercept(({ id, hook, args }, next) => {
        expect([hook, args]).to.eql(['a', [1, 2]]);
        return id ? next([8, 9], 'other') : next();
      });
      await run(1, 2);
      expect(log).to.eql([
        [true, 'a', 1, 2],
        ['other', 8],
        [true, 'a', 1, 2],
      ]);
    });

    it('spends once without next, and hears of no callback that is not due', async () => {
      add('a', note('once'), { once: true, id: 'once' });
      add('a', note('skip'), { skip: 1, times: 1, id: 'skip' });
      hooks.intercept(({ id }) => void log.push(`around ${id}`));
      for (let round = 0; round < 3; round++) await run();
      expect(log).to.eql(['around once', 'around skip']);
    });

    it('ends the run with its stop or its throw, and refuses bad arguments for next', async () => {
      add('a', note('first'), 1);
      add('a', note('second'), 2);
      const stopStopping = hooks.intercept((call, next) => (next(), stop()));
      await run();
      stopStopping();
      hooks.intercept((call, next) => next('text'));
      expect([(await rejectionOf(run())).code, log]).to.eql(['ERR_INVALID_ARG_TYPE', ['first']]);
    });
  });
}

describe('intercept', () => {
  beforeEach(() => fresh(isolated));

  it('refuses what is not a function', () => {
    expect(thrownBy(() => hooks.intercept({})).code).to.equal('ERR_INVALID_ARG_TYPE');
  });

  it('is inside onError, trace, strict, timeout and the async context', async () => {
    hooks.configure({ strict: true, timeout: 5, asyncContext: new AsyncLocalStorage() });
    const behaviours = {
      throws: fail(broken),
      loses() {},
      hangs: hang,
      waits: () => nextTurn().then(() => hooks.current()),
    };
    for (const id of Object.keys(behaviours)) hooks.addFilter('a', note('called'), { id });
    hooks.intercept(({ id }) => behaviours[id]());
    hooks.trace(({ error, output }) => log.push(error?.code ?? error ?? output));
    expect(await hooks.applyFiltersAsync('a', 1)).to.equal('a');
    expect([log, reports.length]).to.eql([
      [broken, 'ERR_INVALID_RETURN_VALUE', 'ERR_HOOK_TIMEOUT', 'a'],
      3,
    ]);
  });

  it("spends a listener of the emitter's once, with a wrapper or without, once under a nested emit", () => {
    for (const hasWrappers of [false, true]) {
      const listener = note('listener');
      emitter.once('a', () => emitter.emit('a')).once('a', listener);
      if (hasWrappers) emitter.rawListeners('a');
      const stopSkipping = hooks.intercept(({ callback }, next) =>
        callback === listener ? log.push('skipped') : next(),
      );
      emitter.emit('a');
      stopSkipping();
      expect([log.splice(0), emitter.eventNames()]).to.eql([['skipped'], []]);
    }
  });

  it("leaves Node's rules to emit, and lets it go on after a throw", async () => {
    const removed = note('removed');
    emitter.on('a', () => (emitter.off('a', removed), fail(broken)())).on('a', removed);
    hooks.scope('mailer').addAction('a', () => Promise.reject(broken));
    hooks.intercept((call, next) => {
      try {
        return next();
      } catch (error) {
        return log.push(error);
      }
    });
    expect([emitter.emit('a'), emitter.emit('b'), log]).to.eql([true, false, [broken, 'removed']]);
    expect(thrownBy(() => emitter.emit('error', broken))).to.equal(broken);
    await nextTurn();
    expect(reports).to.eql([['mailer', 'a', 'broken']]);
  });

  it('keeps a callback inside its run although it awaits first, so a cycle still ends', async () => {
    hooks.configure({ maxDepth: 5 });
    hooks.intercept(async (call, next) => (await undefined, next()));
    hooks.scope('bad').addAction('a', () => (log.push(hooks.current()), hooks.doActionAsync('a')));
    await hooks.doActionAsync('a');
    expect([log, reports]).to.eql([Array(5).fill('a'), [['bad', 'a', 'ERR_HOOK_RECURSION']]]);
  });

  it('applies to a hot chain, from the next callback of a run in progress, and to a replay', () => {
    let stopIntercepting;
    hooks.defineAction('a', { replay: true });
    hooks.addAction(
      'a',
      (starts) =>
        void (starts && (stopIntercepting = hooks.intercept(({ id }) => void log.push(id)))),
    );
    hooks.addAction('a', () => {}, { id: 'second' });
    for (const starts of [false, false, true]) hooks.doAction('a', starts);
    hooks.addAction('a', note('called'), { id: 'late' });
    stopIntercepting();
    expect(log).to.eql(['second', 'late']);
  });
});
