import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { ALL, EventEmitter, Hooks, stop } from 'hookrail';
import { fail, recorder, rejectionOf, thrownBy } from '../support';

const WAYS = [
  'doActionAsync',
  'doActionParallel',
  'collectResultsAsync',
  'firstResultAsync',
  'dispatchAsync',
  'applyFiltersAsync',
  'triggerAsync',
];
const everything = () => ({
  onError() {},
  strict: true,
  keepValue: true,
  timeout: 1000,
  asyncContext: new AsyncLocalStorage(),
});

for (const way of WAYS) {
  describe(`eager, in ${way}`, () => {
    const kind = /trigger|Filters/.test(way) ? 'Filter' : 'Action';
    /** Which of the callbacks have been called by the time that the method returns. */
    async function calledAtOnce(hooks, callbacks = [() => {}, () => {}]) {
      const log = [];
      callbacks.forEach((callback, index) =>
        hooks[`add${kind}`]('a', () => (log.push(index), callback()), index),
      );
      const promise = (way in hooks ? hooks : new EventEmitter({ hooks }))[way]('a', 1);
      const called = [...log];
      expect(promise).to.be.instanceOf(Promise);
      await promise;
      expect(log).to.have.length(callbacks.length);
      return called;
    }

    it('stays synchronous until a callback returns a thenable', async () => {
      const callbacks = [() => {}, () => {}, () => ({ then: (resolve) => resolve() }), () => {}];
      expect(await calledAtOnce(new Hooks({ eager: true }), callbacks)).to.eql([0, 1, 2]);
    });

    it('does so with ALL, every interceptor and a failure too', async () => {
      const hooks = new Hooks({ eager: true, ...everything() });
      hooks.trace(() => {});
      hooks.intercept((call, next) => next());
      hooks[`add${kind}`](ALL, () => ({}));
      expect(await calledAtOnce(hooks, [() => {}, fail('broken'), () => {}])).to.eql([0, 1, 2]);
    });

    it("is off by default, and a hook's setting overrides the option", async () => {
      const counts = [];
      for (const [option, setting] of [
        [undefined, undefined],
        [false, true],
        [true, false],
        [true, undefined],
      ]) {
        const hooks = new Hooks({ eager: option });
        hooks[`define${kind}`]('a', { eager: setting });
        counts.push((await calledAtOnce(hooks)).length);
      }
      expect(counts).to.eql([1, 2, 1, 2]);
    });
  });
}

describe('eager', () => {
  it('still rejects in place of throwing, honours stop, and has ended when it returns', async () => {
    const hooks = new Hooks({ eager: true });
    const { log, note } = recorder();
    hooks.addFilter('a', (value) => (value ? stop(value * 2) : fail('broken')()));
    hooks.addFilter('a', note('never'));
    const [failed, stopped] = [0, 2].map((value) => hooks.applyFiltersAsync('a', value));
    expect([hooks.doingFilter(), await rejectionOf(failed), await stopped, log]).to.eql([
      false,
      'broken',
      4,
      [],
    ]);
  });

  it('must be a boolean', () => {
    const attempts = [
      () => new Hooks({ eager: 1 }),
      () => new Hooks().defineAction('a', { eager: 'yes' }),
    ];
    expect(attempts.map((attempt) => thrownBy(attempt).code)).to.eql(
      Array(2).fill('ERR_INVALID_ARG_TYPE'),
    );
  });
});

describe('a value that is a lazy thenable', () => {
  it('is not started by a filter that fails, is skipped or keeps the value', async () => {
    const { log, note } = recorder();
    const hooks = new Hooks(everything());
    hooks.trace(() => {});
    [fail('broken'), () => Promise.reject('broken'), () => {}, async () => {}].forEach((filter) =>
      hooks.addFilter('a', filter),
    );
    hooks.addFilter('a', String, { skip: 1 });
    hooks.addFilter('a', (query) => typeof query.then);
    expect([await hooks.applyFiltersAsync('a', { then: note('started') }), log]).to.eql([
      'function',
      [],
    ]);
  });
});
