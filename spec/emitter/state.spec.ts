import { inspect, isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { ALL, hooksOf } from 'hookrail';
import { cloneDeep } from 'lodash';
import { describeBothEmitters, fail, range, recorder, thrownBy } from '../support';

const listeners = range(300).map(() => () => {});
const [first, second] = listeners;

describeBothEmitters("an emitter's state", (EventEmitter) => {
  let log, note;
  beforeEach(() => ({ log, note } = recorder()));

  const setUps = {
    'no listeners': () => {},
    'a few listeners': (emitter) => emitter.on('a', first).prependListener('a', second, 1),
    options: (emitter) =>
      emitter.once('b', first).on('a', first, { id: 'x', context: { size: 1 } }),
    'many names': (emitter) => range(30).forEach((name) => emitter.on(`n${name}`, first)),
    'a long chain': (emitter) =>
      listeners.forEach((each, index) => emitter.on('a', each, index % 7)),
    filters: (emitter) => emitter.add('a', String),
  };
  const create = (setUp) => {
    const emitter = new EventEmitter().setMaxListeners(0);
    setUp(emitter);
    return emitter;
  };
  async function use(emitter) {
    for (const method of ['emit', 'dispatch', 'dispatchAsync', 'trigger'])
      await emitter[method]('a');
    range(200).forEach((name) => emitter.once('a', () => {}).once(`passing ${name}`, first));
    range(200).forEach((name) => emitter.emit(`passing ${name}`));
    emitter.emit('a');
    emitter.add('passing', first).cancel('passing').once('passing', fail('broken'));
    thrownBy(() => emitter.emit('passing'));
  }

  for (const [title, setUp] of Object.entries(setUps)) {
    it(`with ${title} equals another's, whatever it has done since`, async () => {
      const [used, fresh] = [create(setUp), create(setUp)];
      await use(used);
      expect(isDeepStrictEqual(used, fresh)).to.be.true;
      expect(isDeepStrictEqual(used.on('a', first), fresh.on('a', second))).to.be.false;
    });

    it(`with ${title} is cloned whole, and the clone is independent`, async () => {
      const original = create(setUp);
      await use(original);
      const clone = cloneDeep(original);
      const contentsOf = (emitter) => [
        hooksOf(emitter).getActions(),
        hooksOf(emitter).getFilters(),
      ];
      expect(contentsOf(clone)).to.eql(contentsOf(original));
      clone.on('a', note('clone'), 3).off('a', first).emit('b');
      clone.emit('a');
      expect(clone.trigger('a', 1)).to.equal(original.trigger('a', 1));
      clone.cancel().removeAllListeners();
      expect([log, isDeepStrictEqual(original, create(setUp))]).to.eql([['clone'], true]);
    });
  }

  it('keeps ALL in a clone, and leaves the signal of the original alone', () => {
    const controller = new AbortController();
    const original = new EventEmitter().on(ALL, note('all'), { signal: controller.signal });
    const clone = cloneDeep(original);
    clone.emit('a');
    clone.off(ALL);
    controller.abort();
    expect([log, original.eventNames()]).to.eql([['all'], []]);
  });

  it('is left alone when a shallow copy is emptied', () => {
    for (const which of [[], ['a']]) {
      const original = new EventEmitter().on('a', first);
      const copy = Object.assign(new EventEmitter(), original).removeAllListeners(...which);
      expect([original.eventNames(), copy.eventNames()]).to.eql([['a'], []]);
    }
  });

  it('can be emptied although the emitter is frozen', () => {
    const emitter = Object.freeze(new EventEmitter().on('a', first));
    expect(emitter.removeAllListeners().eventNames()).to.be.empty;
  });

  it('shows through one live _events, which prints and which a saved copy outlives', () => {
    const emitter = new EventEmitter();
    const events = emitter._events;
    hooksOf(emitter).addAction('a', first);
    expect([emitter._events === events, 'a' in events, inspect(events)]).to.eql([
      true,
      true,
      inspect({ a: first }),
    ]);
    emitter.removeAllListeners();
    expect([events.a, emitter._events.a]).to.eql([first, undefined]);
  });
});
