// The helpers of a browser bundle, against those of `node:events`.
import node from 'node:events';
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { nextTurn, range, thrownBy } from '../support';
import { bundle } from '../support/bundle';

const isReference = parseInt(process.versions.node) === 24;

/** In this realm, so that `instanceof Error` holds, but with a `globalThis` of its own. */
function loadBundle() {
  const global = {};
  const code = bundle(`import * as api from 'hookrail'; globalThis.api = api;`, { format: 'iife' });
  new Function('globalThis', code)(global);
  return global.api;
}

function plain(value) {
  if (value instanceof Event) return `event ${value.type}`;
  if (Array.isArray(value)) return value.map(plain);
  if (value instanceof Error) {
    const { name, code, message, cause } = value;
    // The wording for a bad argument is hookrail's own.
    return name === 'TypeError' ? { name, code } : { ...value, name, message, cause };
  }
  return value?.done === undefined ? value : { ...value, value: plain(value.value) };
}

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const steps = (weights) =>
  fc.oneof(
    ...Object.entries(weights).map(([op, weight]) => ({ weight, arbitrary: fc.constant(op) })),
  );
const fields = {
  source: fc.constantFrom(0, 0, 0, 1),
  name: fc.constantFrom('a', 'a', 'a', 'a', 'a', 'end', 'error'),
  signal: maybe(fc.nat(1)),
  number: fc.nat(3),
  close: maybe(fc.subarray(['end', 'a', 'error'], { maxLength: 2 })),
  highWaterMark: maybe(fc.integer({ min: 1, max: 2 })),
  lowWaterMark: maybe(fc.integer({ min: 1, max: 3 })),
};
const weights = {
  emit: 14,
  next: 10,
  on: 2,
  once: 2,
  return: 1,
  throw: 1,
  abort: 1,
  addAbortListener: 1,
  dispose: 1,
  limit: 1,
  wait: 2,
};
const programs = fc
  .tuple(
    fc.record({ op: fc.constant('on'), ...fields }),
    fc.array(fc.record({ op: steps(weights), ...fields }), { maxLength: 40, size: 'max' }),
  )
  .map(([first, rest]) => [first, ...rest]);

/** Runs a program with the helpers and the emitter of `api`, and returns all that it saw. */
async function observe(api, program) {
  const [log, iterators, disposables] = [[], [], []];
  const [emitter, target] = [new api.EventEmitter(), new EventTarget()];
  const sources = [emitter, target];
  const controllers = [new AbortController(), new AbortController()];
  const signals = controllers.map(({ signal }) => signal);
  // No warnings, however many listeners the program adds.
  node.setMaxListeners(99, target, ...signals);
  api.setMaxListeners(99, ...sources, ...signals);
  for (const source of sources) {
    source.pause = () => log.push('pause');
    // Node 20 and 22 also resume for an iterator that has ended, so only 24 is compared.
    source.resume = () => isReference && log.push('resume');
  }
  const pick = (list, number) => list[number % list.length];
  const follow = (promise, id) =>
    void promise?.then(
      (value) => log.push([id, 'resolved', plain(value)]),
      (error) => log.push([id, 'rejected', plain(error)]),
    );
  const ops = {
    on: ({ source, name, signal, close, highWaterMark, lowWaterMark }) =>
      void iterators.push(
        api.on(sources[source], name, {
          signal: signals[signal],
          close,
          highWaterMark,
          lowWaterMark,
        }),
      ),
    once: ({ source, name, signal }, id) =>
      follow(api.once(sources[source], name, { signal: signals[signal] }), id),
    emit: ({ source, name, number }, id) =>
      source
        ? target.dispatchEvent(new Event(name))
        : emitter.emit(name, ...(name === 'error' ? [new Error(id)] : [id, 1, 2].slice(0, number))),
    next: ({ number }, id) => follow(pick(iterators, number)?.next(), id),
    return: ({ number }, id) => follow(pick(iterators, number)?.return(id), id),
    throw: ({ number, source }, id) => pick(iterators, number)?.throw(source ? id : new Error(id)),
    abort: ({ number }, id) => pick(controllers, number).abort(id),
    addAbortListener({ number }, id) {
      // After the abort, Node 26 passes an event and lets the call be cancelled, so only 24 is compared.
      if (pick(signals, number).aborted && !isReference) return;
      const listener = (...args) => log.push([id, 'aborted', plain(args)]);
      disposables.push(api.addAbortListener(pick(signals, number), listener));
    },
    dispose({ number }) {
      const disposable = pick(disposables, number);
      // The key is not the same on every version of Node.
      disposable?.[Object.getOwnPropertySymbols(disposable)[0]]();
    },
    limit: ({ source, number }) =>
      api.setMaxListeners(100 + number, ...[...sources, ...signals].slice(source, number + 2)),
  };
  const state = () => [
    emitter
      .eventNames()
      .map((name) => [
        name,
        api.listenerCount(emitter, name),
        api.getEventListeners(emitter, name).length,
      ]),
    ['a', 'end', 'error'].map((name) => node.getEventListeners(target, name).length),
    signals.map((signal) => node.getEventListeners(signal, 'abort').length),
    [...sources, ...signals].map((source) => api.getMaxListeners(source)),
  ];

  for (const [index, step] of [...program, { op: 'wait' }].entries()) {
    try {
      log.push(step.op === 'wait' ? await nextTurn() : ops[step.op](step, `step ${index}`));
    } catch (error) {
      log.push(['threw', plain(error)]);
    }
    log.push(JSON.stringify(state()));
  }
  return log;
}

describe("a browser bundle's helpers", () => {
  let browser;
  before(() => (browser = loadBundle()));

  it("do what Node's do in random programs", () => {
    const agree = async (program) => {
      expect(await observe(browser, program)).to.eql(await observe(node, program));
    };
    return fc.assert(fc.asyncProperty(programs, agree), { seed: 24, numRuns: 400 });
  });

  describe('refuse as Node does, and change nothing, in', () => {
    const { signal } = new AbortController();
    const withOptions = (helper, list) =>
      list.map((options) => [helper, (emitter) => [emitter, 'a', options]]);
    const withArgs = (helper, ...lists) => lists.map((args) => [helper, () => args]);
    const badSignals = [null, 5, {}, new EventTarget(), AbortSignal.abort()].map((signal) => ({
      signal,
    }));
    const badMarks = ['highWaterMark', 'lowWaterMark', 'highWatermark', 'lowWatermark'].flatMap(
      (key) => [0, -1, 1.5, NaN, Infinity, 2 ** 53, '1'].map((mark) => ({ [key]: mark })),
    );
    const calls = [
      ...withOptions('once', badSignals),
      ...withOptions('on', [...badSignals, ...badMarks]),
      ...['on', 'once', 'getEventListeners', 'getMaxListeners'].flatMap((helper) =>
        withArgs(helper, [{}, 'a'], [5, 'a']),
      ),
      ...withArgs('getMaxListeners', [null]),
      ...withArgs('setMaxListeners', [-1], [NaN], ['1'], [null], [1, {}], [1, 'a']),
      ['setMaxListeners', (emitter) => [-1, emitter]],
      ...withArgs('addAbortListener', [], [{}, Object], [null, Object], [signal], [signal, {}]),
    ];
    // Node 20 does not check that the options are an object. Node 20 and 22 count 0 for any object.
    const callsOn24 = [
      ...withOptions('once', [null, 5, [], Object]),
      ...withOptions('on', [null, 5, [], Object]),
      ...withArgs('listenerCount', [{}, 'a']),
    ];

    async function outcome(api, helper, argsFor) {
      const emitter = new api.EventEmitter();
      let how = 'threw';
      try {
        const result = api[helper](...argsFor(emitter));
        how = 'rejected';
        await Promise.race([result, nextTurn()]);
      } catch ({ name, code }) {
        return [how, name, code, emitter.eventNames(), emitter.getMaxListeners()];
      }
      return expect.fail(`${helper} took ${inspect(argsFor('emitter'))}`);
    }

    for (const name of new Set([...calls, ...callsOn24].map(([helper]) => helper))) {
      it(name, async function () {
        const own = [...calls, ...(isReference ? callsOn24 : [])].filter(
          ([helper]) => helper === name,
        );
        if (own.length === 0) this.skip();
        for (const call of own) {
          expect(await outcome(browser, ...call), inspect(call[1]('emitter'))).to.eql(
            await outcome(node, ...call),
          );
        }
      });
    }
  });

  it('check every argument before they change anything, which Node does not', () => {
    const emitter = new browser.EventEmitter();
    const attempts = [
      () => browser.setMaxListeners(1, emitter, {}),
      () => browser.on(emitter, 'a', { signal: { aborted: false } }),
    ];
    for (const attempt of attempts) expect(thrownBy(attempt).code).to.equal('ERR_INVALID_ARG_TYPE');
    expect([emitter.getMaxListeners(), emitter.eventNames()]).to.eql([10, []]);
  });

  it('set the default limit when given no emitter', () => {
    const { EventEmitter, getMaxListeners, setMaxListeners } = loadBundle();
    setMaxListeners(3);
    expect([
      EventEmitter.defaultMaxListeners,
      ...[new EventEmitter(), new EventTarget()].map(getMaxListeners),
    ]).to.eql([3, 3, 3]);
  });

  for (const remover of ['removeListener', 'removeEventListener', 'off', 'none']) {
    /** An emitter with only this way of removing a listener, which records the calls of its methods. */
    function sourceWith(calls, inner = new node()) {
      const methods = { on: 'on', once: 'once', [remover]: 'off' };
      const record = (method) => (name, listener) => (
        calls.push([method, name]),
        inner[methods[method]](name, listener)
      );
      return {
        inner,
        ...Object.fromEntries(Object.keys(methods).map((method) => [method, record(method)])),
      };
    }

    it(`settle on a source whose way of removing is ${remover}`, async () => {
      const [source, controller] = [sourceWith([]), new AbortController()];
      const events = browser.on(source, 'a');
      const waiting = ['a', 'b'].map((name) => browser.once(source, name));
      waiting.push(browser.once(source, 'c', controller), events.next());
      source.inner.emit('a', 1);
      controller.abort();
      source.inner.emit('error', 'broken');
      const outcomes = (await Promise.allSettled(waiting)).map(
        ({ value, reason }) => value ?? reason.code ?? reason,
      );
      expect(outcomes).to.eql([[1], 'broken', 'ABORT_ERR', { value: [1], done: false }]);
      if (remover !== 'none') expect(source.inner.eventNames()).to.eql([]);
    });

    if (remover === 'removeListener' || remover === 'none') {
      it(`call the methods that Node's once does, where the way of removing is ${remover}`, async () => {
        const calls = [[], []];
        for (const [index, { once }] of [browser, node].entries()) {
          const source = sourceWith(calls[index]);
          const waiting = once(source, 'a');
          source.inner.emit('a');
          await waiting;
        }
        expect(calls[0]).to.eql(calls[1]);
      });
    }
  }

  it('leave no listener after a once that is replayed', async () => {
    const hooks = new browser.Hooks();
    hooks.defineAction('ready', { replay: true });
    const emitter = new browser.EventEmitter({ hooks });
    emitter.dispatch('ready', 7);
    expect([await browser.once(emitter, 'ready'), emitter.eventNames()]).to.eql([[7], []]);
  });

  it('work with using, and with await using', async () => {
    const [emitter, { signal }] = [new browser.EventEmitter(), new AbortController()];
    {
      using listening = browser.addAbortListener(signal, Object);
      expect(listening[Symbol.dispose]).to.be.a('function');
      await using events = browser.on(emitter, 'a');
      for (const number of range(2)) emitter.emit('a', number);
      expect((await events.next()).value).to.eql([0]);
    }
    expect([emitter.eventNames(), node.getEventListeners(signal, 'abort')]).to.eql([[], []]);
  });
});
