import { EventEmitter as NodeEmitter } from 'node:events';
import { expect } from 'chai';
import { ALL } from 'hookrail';
import {
  describeBothEmitters,
  nextTurn,
  recorder,
  rejectionOf,
  thrownBy,
  warningsOf,
} from '../support';

describeBothEmitters('errors and warnings', (EventEmitter) => {
  const error = new Error('broken');
  const noop = () => {};
  let emitter, log, note;
  beforeEach(() => {
    emitter = new EventEmitter();
    ({ log, note } = recorder());
  });

  it("throws Node's errors for bad input", () => {
    const attempts = [
      ...['on', 'once', 'prependListener', 'prependOnceListener', 'off'].flatMap((method) =>
        [undefined, null, 5, {}].map((listener) => (Class) => new Class()[method]('a', listener)),
      ),
      ...[-1, NaN, '5', undefined].map((limit) => (Class) => new Class().setMaxListeners(limit)),
      ...[[], ['text'], [{ a: 1 }]].map((args) => (Class) => new Class().emit('error', ...args)),
      (Class) => new Class().on('a', 'text'),
      (Class) => new Class({ captureRejections: 1 }),
      (Class) => (Class.defaultMaxListeners = -1),
      (Class) => (Class.captureRejections = 'yes'),
    ];
    for (const attempt of attempts) {
      const [ours, nodes] = [EventEmitter, NodeEmitter].map((Class) => {
        const { name, code, message, context } = thrownBy(() => attempt(Class));
        return { name, code, message, context };
      });
      expect(ours).to.eql(nodes);
    }
  });

  describe('an error event', () => {
    it('throws from every kind of run when unhandled, after errorMonitor has seen it once', async () => {
      emitter.on(EventEmitter.errorMonitor, (...args) => log.push(args));
      expect(thrownBy(() => emitter.emit('error', error, 2))).to.equal(error);
      expect(thrownBy(() => emitter.dispatch('error', error, 2))).to.equal(error);
      expect(await rejectionOf(emitter.dispatchAsync('error', error, 2))).to.equal(error);
      expect(log).to.eql(Array(3).fill([error, 2]));
    });

    it('reaches errorMonitor before its listeners', async () => {
      emitter.on('error', note('listener')).on(EventEmitter.errorMonitor, note('monitor'));
      expect([
        emitter.emit('error'),
        emitter.dispatch('error'),
        await emitter.dispatchAsync('error'),
      ]).to.eql([true, true, true]);
      expect(log.join()).to.equal('monitor,listener,monitor,listener,monitor,listener');
    });

    it('is not handled by ALL or by a filter', () => {
      emitter.on(ALL, note('all')).add('error', noop);
      expect(
        ['emit', 'dispatch'].map((method) => thrownBy(() => emitter[method]('error', error))),
      ).to.eql([error, error]);
      expect(log).to.eql(['all', 'all']);
    });
  });

  describe('captureRejections', () => {
    const reject = () => Promise.reject(error);
    beforeEach(() => (emitter = new EventEmitter({ captureRejections: true })));

    it('turns the rejection of any listener into an error event', async () => {
      emitter
        .on('error', (reason) => log.push(reason))
        .on('a', reject)
        .on('a', () => null)
        .on('a', reject)
        .once('b', reject);
      for (const method of ['emit', 'dispatch']) emitter[method]('a');
      emitter.emit('b');
      await nextTurn();
      expect(log).to.eql(Array(5).fill(error));
    });

    it('prefers the rejection method, which gets the name and the arguments', async () => {
      emitter[EventEmitter.captureRejectionSymbol] = (...args) => log.push(args);
      emitter.on('a', reject).emit('a', 1, 2);
      await nextTurn();
      expect(log).to.eql([[error, 'a', 1, 2]]);
    });

    it('does not capture the error listener that it calls', async () => {
      emitter.on('a', reject).on('error', () => (log.push('error'), { then: note('captured') }));
      emitter.emit('a');
      await nextTurn();
      emitter.emit('error');
      expect(log).to.eql(['error', 'error', 'captured']);
    });

    it('emits what a then getter throws', () => {
      const thenable = Object.defineProperty({}, 'then', { get: () => JSON.parse('broken') });
      emitter
        .on('error', ({ name }) => log.push(name))
        .on('a', () => thenable)
        .emit('a');
      expect(log).to.eql(['SyntaxError']);
    });

    it("follows Node's default as it is when the emitter is made", () => {
      NodeEmitter.captureRejections = true;
      const emitters = [new EventEmitter()];
      EventEmitter.captureRejections = false;
      emitters.push(new EventEmitter());
      emitters.forEach((each, index) => each.on('a', () => ({ then: note(index) })).emit('a'));
      expect([log, NodeEmitter.captureRejections]).to.eql([[0], false]);
    });
  });

  describe('the leak warning', () => {
    const add = (target, count, name = 'a') =>
      warningsOf(() => [...Array(count)].forEach(() => target.on(name, noop)));

    it("is Node's, and comes once per name", () => {
      const Shop = class Shop extends EventEmitter {};
      const [shop, name] = [new Shop(), Symbol('sale')];
      expect(add(shop, 10, name)).to.be.empty;
      const [warning, ...more] = add(shop, 5, name);
      expect(warning).to.include({
        name: 'MaxListenersExceededWarning',
        emitter: shop,
        type: name,
        count: 11,
      });
      expect(warning.message).to.equal(
        'Possible EventEmitter memory leak detected. 11 Symbol(sale) listeners added to [Shop]. ' +
          'MaxListeners is 10. Use emitter.setMaxListeners() to increase limit',
      );
      expect([more.length, add(shop, 11, 'other').length]).to.eql([0, 1]);
    });

    it('comes again after the name is down to one listener', () => {
      emitter.setMaxListeners(2);
      expect(add(emitter, 3)).to.have.length(1);
      expect(add(emitter.off('a', noop), 1)).to.have.length(0);
      expect(add(emitter.off('a', noop).off('a', noop), 2)).to.have.length(1);
    });

    it("follows the emitter's limit, or else the live default, and 0 or Infinity is none", () => {
      try {
        NodeEmitter.defaultMaxListeners = 1;
        expect([
          EventEmitter.defaultMaxListeners,
          emitter.getMaxListeners(),
          add(emitter, 2).length,
        ]).to.eql([1, 1, 1]);
        for (const limit of [0, Infinity, 30])
          expect(add(new EventEmitter().setMaxListeners(limit), 30)).to.be.empty;
      } finally {
        EventEmitter.defaultMaxListeners = 10;
      }
      expect(NodeEmitter.defaultMaxListeners).to.equal(10);
    });

    it('counts once listeners and those with options, but not filters', () => {
      emitter.setMaxListeners(1).on('a', noop).on('b', noop);
      const warnings = warningsOf(() =>
        emitter.add('a', noop).add('a', noop, 1).once('a', noop).on('b', noop, { id: 'x' }),
      );
      expect(warnings.map(({ type, count }) => [type, count])).to.eql([
        ['a', 2],
        ['b', 2],
      ]);
    });
  });
});
