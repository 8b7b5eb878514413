import { expect } from 'chai';
import { ALL, hooksOf, stop } from 'hookrail';
import { describeBothEmitters, range, recorder, thrownBy, warningsOf } from '../support';

describeBothEmitters('listeners', (EventEmitter, entry) => {
  let emitter, log, note;
  const order = (...args) => (emitter.emit('a', ...args), log.splice(0));
  beforeEach(() => {
    emitter = new EventEmitter();
    ({ log, note } = recorder());
  });

  describe('on', () => {
    it('orders by priority, and prepends within a priority', () => {
      emitter.on('a', note('10')).on('a', note('1'), 1).prependListener('a', note('first 10'));
      emitter
        .once('a', note('once 0'), 0)
        .prependOnceListener('a', note('first 1'), { priority: 1 });
      expect([order(), order()]).to.eql([
        ['once 0', 'first 1', '1', 'first 10', '10'],
        ['1', 'first 10', '10'],
      ]);
    });

    it('allows duplicates, but not a duplicate id', () => {
      const listener = note(1);
      emitter.on('a', listener).on('a', listener, { id: 'x' }).on('newListener', note('announced'));
      expect(thrownBy(() => emitter.once('a', listener, { id: 'x' })).code).to.equal(
        'ERR_HOOK_DUPLICATE_ID',
      );
      expect(order()).to.eql([1, 1]);
    });

    it('takes a third argument that is not options as the context', () => {
      class Widget {
        priority = 1;
      }
      const contexts = [{}, { id: 'x', size: 2 }, new Widget(), [], 'text', true, note];
      const self = function () {
        'use strict';
        log.push(this);
      };
      for (const context of contexts) emitter.on('a', self, context);
      emitter
        .once('a', self, contexts[0])
        .on('a', self, null)
        .on('a', self, Object.assign(Object.create(null), { id: 'x' }));
      expect(order()).to.have.ordered.members([...contexts, contexts[0], emitter, emitter]);
    });

    it('warns once of each unknown key beside an option, and takes the object as the context', () => {
      const keys = range(5).map((index) => `typo ${index} in ${entry}`);
      function self() {
        log.push(this);
      }
      const context = { once: true, [keys[0]]: 1, [keys[1]]: 1 };
      const warnings = warningsOf(() => {
        emitter.on('a', self, context).once('a', self, context);
        emitter
          .prependListener('b', self, { times: 2, [keys[2]]: 1 })
          .off('b', self, { skip: 1, [keys[3]]: 1 });
        emitter.on('b', self, { id: 7, context, [keys[4]]: 1 });
        emitter.on('b', self, Object.assign(new Map(), { priority: 1, [keys[4]]: 1 }));
      });
      expect(warnings.map(({ name, message }) => [name, message.split("'")[1]])).to.eql(
        keys.slice(0, 4).map((key) => ['HookrailWarning', key]),
      );
      expect([order(), order()]).to.eql([[context, context], [context]]);
    });

    it('takes every option, on once too', () => {
      const controller = new AbortController();
      const keep =
        (label) =>
        (...args) =>
          void log.push([label, ...args]);
      emitter
        .on('a', keep('times'), { times: 2 }, 1)
        .once('a', keep('skip'), { skip: 1, acceptedArgs: 0 });
      emitter.on('a', keep('signal'), { signal: controller.signal });
      expect(order(1, 2)).to.eql([
        ['times', 1],
        ['signal', 1, 2],
      ]);
      controller.abort();
      emitter.on('a', keep('too late'), { signal: controller.signal });
      expect([order(1, 2), emitter.eventNames()]).to.eql([[['times', 1], ['skip']], []]);
    });

    it('fires an option-once listener once under a nested emit', () => {
      emitter.once('a', () => emitter.emit('a')).on('a', note('once'), { once: true });
      expect(order()).to.eql(['once']);
    });

    it('tells removeListener of a listener that expires', () => {
      const [first, second, controller] = [note(1), note(2), new AbortController()];
      emitter.on('a', first, { times: 1 }).once('b', second, { signal: controller.signal });
      emitter.on('removeListener', (...args) => log.push(args));
      controller.abort();
      expect(order()).to.eql([['b', second], ['a', first], 1]);
    });

    it('takes [object, method]', () => {
      const pair = () => [log, 'push'];
      emitter.on('a', pair()).once('a', pair());
      expect([emitter.listenerCount('a', pair()), order(7)]).to.eql([2, [7, 7]]);
      expect(emitter.off('a', pair()).listenerCount('a')).to.equal(0);
    });

    it('refuses bad options, and leaves the emitter as it was', () => {
      emitter.on('newListener', note('announced'));
      for (const method of ['on', 'once', 'prependListener', 'prependOnceListener']) {
        expect(thrownBy(() => emitter[method]('a', note(1), NaN)).code).to.equal(
          'ERR_OUT_OF_RANGE',
        );
        expect(thrownBy(() => emitter[method]('a', note(1), { times: '2' })).code).to.equal(
          'ERR_INVALID_ARG_TYPE',
        );
        expect(thrownBy(() => emitter[method]('a', [{}, 'missing'])).message).to.include(
          "hook 'a'",
        );
      }
      expect([log, emitter.eventNames()]).to.eql([[], ['newListener']]);
    });
  });

  describe('off', () => {
    it('removes the last match, by id, priority, context or once', () => {
      const context = {};
      const listener = note(1);
      const cases = [
        [[listener], 'late'],
        [['plain'], 'plain'],
        [[listener, 1], 'early'],
        [[listener, { priority: 1 }], 'early'],
        [[listener, context], 'bound'],
        [[listener, undefined, true], 'once'],
        [[listener, emitter, true], 'once'],
        [[listener, context, true], undefined],
        [['unknown'], undefined],
      ];
      for (const [args, removed] of cases) {
        emitter
          .removeAllListeners()
          .on('a', listener, { id: 'plain' })
          .once('a', listener, { id: 'once' });
        emitter
          .on('a', listener, { id: 'bound', context })
          .on('a', listener, { id: 'late', priority: 20 });
        emitter.on('a', listener, { id: 'early', priority: 1 }).off('a', ...args);
        const ids = ['early', 'plain', 'once', 'bound', 'late'].filter((id) => id !== removed);
        expect(
          hooksOf(emitter)
            .getActions('a')
            .map(({ id }) => id),
        ).to.eql(ids);
      }
    });

    it('honours every option that narrows a match', () => {
      const listener = note(1);
      const { signal } = new AbortController();
      const terms = [
        { id: 'x' },
        { signal },
        { once: true },
        { times: 2 },
        { skip: 1 },
        { acceptedArgs: 0 },
        { context: null },
      ];
      for (const options of terms) {
        emitter
          .removeAllListeners()
          .on('a', listener, { ...options, priority: 1 })
          .on('a', listener);
        emitter.off('a', listener, options).off('a', listener, options);
        expect(
          hooksOf(emitter)
            .getActions('a')
            .map(({ priority }) => priority),
        ).to.eql([10]);
      }
      emitter.once('a', listener, { times: 3 }).off('a', listener, { once: false });
      expect(emitter.rawListeners('a').map((each) => each.listener)).to.eql([listener]);
      expect(emitter.off('a', listener, { times: 3 }).listenerCount('a')).to.equal(0);
    });

    it('removes all listeners of a name that is its only argument', () => {
      emitter.on('a', note(1)).on('a', note(2)).on('b', note(3));
      expect(thrownBy(() => emitter.off('a', undefined)).code).to.equal('ERR_INVALID_ARG_TYPE');
      expect(emitter.off('a').eventNames()).to.eql(['b']);
    });
  });

  describe('removeAllListeners', () => {
    it('finishes although a removeListener listener removes others meanwhile', () => {
      const listeners = [1, 2, 3, 4].map(note);
      listeners.forEach((listener) => emitter.on('a', listener));
      emitter.on('removeListener', (name, removed) => (removed(), emitter.off('a', listeners[0])));
      expect([emitter.removeAllListeners('a').listenerCount('a'), log]).to.eql([0, [4, 1, 3, 2]]);
    });
  });

  describe('emit', () => {
    it('runs a listener that was removed meanwhile, and not one that was added', () => {
      const removed = note('removed');
      emitter
        .once('a', () => emitter.off('a', removed).on('a', note('added'), 99))
        .on('a', removed);
      expect([order(), order()]).to.eql([['removed'], ['added']]);
    });

    it('ends at stop()', () => {
      emitter
        .on('a', note(1))
        .on('a', () => stop())
        .on('a', note(2));
      expect([emitter.emit('a'), log]).to.eql([true, [1]]);
    });

    it('runs ALL first, which does not count as a listener', () => {
      emitter.on('a', note('own'), -5).on(ALL, (...args) => log.push(args));
      expect([emitter.emit('b', 1), order(2)]).to.eql([false, [['b', 1], ['a', 2], 'own']]);
    });

    it('calls a listener that has no call or apply', () => {
      const listener = Object.setPrototypeOf(note(1), null);
      emitter.on('a', listener).once('a', listener).add('a', listener).trigger('a', 0);
      expect(order()).to.eql([1, 1, 1]);
    });
  });

  describe('filters', () => {
    it('adds, triggers, clears and cancels, apart from listeners', () => {
      const double = (value) => value * 2;
      emitter
        .on('a', note(1))
        .add('a', double)
        .add(['a', 'b', 'c'], (value, by) => value + by, 1);
      expect([emitter.trigger('a', 1, 2), emitter.eventNames(), emitter.listenerCount('a')]).to.eql(
        [6, ['a'], 1],
      );
      expect(emitter.removeAllListeners().clear('a', double, 5).trigger('a', 1, 2)).to.equal(6);
      expect(emitter.clear('a', double).trigger('a', 1, 2)).to.equal(3);
      expect([emitter.cancel('a', 1).trigger('a', 1, 2), emitter.trigger('b', 1, 2)]).to.eql([
        1, 3,
      ]);
      expect([
        emitter.on('c', note(1)).cancel().trigger('c', 1, 2),
        emitter.listenerCount('c'),
      ]).to.eql([1, 1]);
    });

    it('takes a number or a symbol as a name', () => {
      const symbol = Symbol();
      emitter.add(['1', symbol], (value) => value + 1).on(1, note(1));
      expect([emitter.trigger(1, 1), emitter.trigger(symbol, 1), emitter.dispatch(1)]).to.eql([
        2,
        2,
        true,
      ]);
    });
  });
});
