// A once listener is lazy or has a wrapper, depending on how it was added and on who has looked.
import { expect } from 'chai';
import { ALL, EventEmitter, hooksOf, pattern, Plugins } from 'hookrail';
import { range } from '../support';

class Relay extends EventEmitter {
  on(...args) {
    return super.on(...args);
  }
}

/** Each adds a once listener that a run of `save` calls, and gives its name. */
const FORMS = {
  plain: (emitter, listener) => (emitter.once('save', listener), 'save'),
  'that was looked at': (emitter, listener) => (
    emitter.once('save', listener).rawListeners('save'),
    'save'
  ),
  'with an option': (emitter, listener) => (emitter.once('save', listener, { times: 5 }), 'save'),
  'through an override of on': (emitter, listener) => {
    Object.setPrototypeOf(emitter, Relay.prototype).once('save', listener);
    return 'save';
  },
  'in a long chain': (emitter, listener) => {
    for (const index of range(300)) emitter.setMaxListeners(0).on('save', () => {}, index);
    emitter.once('save', listener).listenerCount('save', listener);
    return 'save';
  },
  'on ALL': (emitter, listener) => (emitter.once(ALL, listener), ALL),
  'on a pattern': (emitter, listener) => (emitter.once(pattern('sa*'), listener), pattern('sa*')),
  'on an old name': (emitter, listener) => {
    hooksOf(emitter.once('store', listener)).defineAction('store', { renamedTo: 'save' });
    return 'store';
  },
};

for (const [form, addOnce] of Object.entries(FORMS)) {
  for (const way of ['emit', 'dispatch', 'dispatchAsync']) {
    describe(`a once listener ${form}, run by ${way},`, () => {
      const { emitWarning } = process;
      let emitter, name, calls, left;
      // On `ALL` it would hear of the plugin's actions too.
      const listener = (...args) => void (args.includes('sent') && calls++);
      async function callsInTwoRuns() {
        for (const each of [way, way]) await emitter[each]('save', 'sent');
        return calls;
      }
      beforeEach(() => {
        process.emitWarning = () => {};
        [emitter, calls, left] = [new EventEmitter(), 0, []];
        emitter.on('removeListener', (each) => left.push(each));
        name = addOnce(emitter, listener);
      });
      afterEach(() => (process.emitWarning = emitWarning));

      it('is called once, and announced when it leaves', async () => {
        expect([await callsInTwoRuns(), left]).to.eql([1, [name]]);
      });

      it('is called once in each run while an action shares it', async () => {
        hooksOf(emitter).addAction(name, listener);
        expect([await callsInTwoRuns(), left]).to.eql([2, []]);
      });

      it('is shared by a reloaded plugin too', async () => {
        const plugins = new Plugins(hooksOf(emitter)).register({ name: 'a', setup() {} });
        await plugins.load('a');
        await plugins.reload({ name: 'a', setup: (scope) => scope.addAction(name, listener) });
        expect(await callsInTwoRuns()).to.equal(2);
      });

      it('is a once listener again when that action has gone', async () => {
        hooksOf(emitter).addAction(name, listener)();
        expect([await callsInTwoRuns(), left]).to.eql([1, [name]]);
        expect(emitter.listenerCount(name, listener)).to.equal(0);
      });
    });
  }
}
