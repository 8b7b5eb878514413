import { errorMonitor } from 'node:events';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { ALL, DESTRUCT, Hooks, hooksOf, pattern, stop } from 'hookrail';
import { EventEmitter } from 'hookrail/lite';
import { recorder, rejectionOf, thrownBy } from '../support';

const ADDERS = ['on', 'addListener', 'once', 'prependListener', 'prependOnceListener', 'add'];
const REMOVERS = ['off', 'removeListener', 'clear'];
const BY_NAME = ['removeAllListeners', 'cancel', 'listeners', 'listenerCount'];
const RUNNERS = ['emit', 'dispatch', 'dispatchAsync', 'trigger', 'triggerAsync'];

describe('hookrail/lite refuses, pointing to hookrail and changing nothing,', () => {
  const callback = (value) => `${value}!`;
  const calls = (methods, ...lists) =>
    methods.flatMap((method) => lists.map((args) => [method, args]));
  const named = (name) =>
    calls([...ADDERS, ...REMOVERS], [name, callback]).concat(
      calls([...BY_NAME, ...RUNNERS], [name]),
    );
  const plainObjects = [
    { once: true },
    { priority: 1 },
    {},
    { size: 1 },
    Object.create(null),
    runInNewContext('({ id: "a" })'),
  ];
  const cases = {
    options: calls(
      [...ADDERS, ...REMOVERS],
      ...plainObjects.map((options) => ['a', callback, options]),
    ),
    'a fourth argument': calls(
      [...ADDERS, 'off'],
      ['a', callback, 10, 1],
      ['a', callback, undefined, true],
    ),
    ids: calls([...REMOVERS, 'listenerCount'], ['a', 'id']),
    'method pairs': calls([...ADDERS, ...REMOVERS, 'listenerCount'], ['a', [console, 'log']]),
    'arrays of names': named(['a', 'b']),
    ALL: named(ALL),
    DESTRUCT: named(DESTRUCT),
    errorMonitor: named(errorMonitor),
    patterns: named(pattern('*')),
    'bad input': [
      ...calls(ADDERS, ['a'], ['a', 5]),
      ...calls(['add', 'clear'], ['a', callback, '1']),
      ...named(undefined),
    ],
  };

  for (const [title, attempts] of Object.entries(cases)) {
    it(title, async () => {
      const { log, note } = recorder();
      const emitter = new EventEmitter().on('a', callback).add('a', callback);
      emitter.on('removeListener', note('removed')).on('newListener', note('added'));
      for (const [method, args] of attempts) {
        const call = () => emitter[method](...args);
        const { code, message } = method.endsWith('Async')
          ? await rejectionOf(call())
          : thrownBy(call);
        expect([code, message.endsWith("import 'hookrail'")], method).to.eql([
          'ERR_INVALID_ARG_TYPE',
          true,
        ]);
      }
      expect([
        log,
        emitter.eventNames().length,
        emitter.listeners('a'),
        emitter.trigger('a', ''),
      ]).to.eql([[], 3, [callback], '!']);
    });
  }

  it("the constructor's options, but not a subclass's own", () => {
    for (const options of [{ captureRejections: true }, { hooks: new Hooks() }]) {
      expect(thrownBy(() => new EventEmitter(options)).message).to.include("import 'hookrail'");
    }
    expect(new (class extends EventEmitter {})({ size: 1 }).emit('a')).to.be.false;
  });

  it('hooksOf', () => {
    const { code, message } = thrownBy(() => hooksOf(new EventEmitter()));
    expect([code, message.includes("from 'hookrail'")]).to.eql(['ERR_INVALID_ARG_TYPE', true]);
  });

  it('a priority or a limit that is out of range', () => {
    const emitter = new EventEmitter().setMaxListeners(3);
    const attempts = [
      () => emitter.on('a', callback, NaN),
      () => emitter.add('a', callback, NaN),
      () => emitter.setMaxListeners(-1),
    ];
    expect(attempts.map((attempt) => thrownBy(attempt).code)).to.eql(
      Array(3).fill('ERR_OUT_OF_RANGE'),
    );
    expect([emitter.getMaxListeners(), emitter.eventNames()]).to.eql([3, []]);
  });
});

describe('hookrail/lite', () => {
  it("takes a program's own symbols, whatever they are called, and the full entry's stop", () => {
    const name = Symbol('ALL');
    expect(
      new EventEmitter()
        .add(name, () => stop(1))
        .add(name, () => 2)
        .trigger(name, 0),
    ).to.equal(1);
  });

  it("has no _events, no rawListeners and none of Node's statics", () => {
    expect(['_events', 'rawListeners'].filter((name) => name in new EventEmitter())).to.eql([]);
    expect(Object.keys(EventEmitter)).to.have.members(['EventEmitter', 'default', 'stop']);
  });

  it('allows 500 nested runs and no more, and does not count those that have ended', async () => {
    const emitter = new EventEmitter();
    for (const method of ['trigger', 'triggerAsync']) {
      emitter
        .add(method, (left) => left, 1)
        .add(method, (left) => (left > 1 ? emitter[method](method, left - 1) : 'bottom'));
      expect(await emitter[method](method, 500)).to.equal('bottom');
      expect((await rejectionOf((async () => emitter[method](method, 501))())).code).to.equal(
        'ERR_HOOK_RECURSION',
      );
    }
    await new Promise((resolve, reject) => {
      emitter
        .on('poll', async () => {})
        .on(
          'poll',
          (left) => void (left ? emitter.dispatchAsync('poll', left - 1).catch(reject) : resolve()),
        );
      emitter.dispatchAsync('poll', 1200);
    });
  });
});
