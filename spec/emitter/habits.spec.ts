// Ordinary habits of code that was written for Node's class.
import { EventEmitter as NodeEmitter } from 'node:events';
import { inherits } from 'node:util';
import Bluebird from 'bluebird';
import { expect } from 'chai';
import { describeBothEmitters, nextTurn, recorder, thrownBy, warningsOf } from '../support';

describeBothEmitters('habits', (EventEmitter) => {
  let log, note;
  beforeEach(() => ({ log, note } = recorder()));

  it('ignores the trailing arguments of a forEach callback', () => {
    const listeners = [note(1), note(2), note(3)];
    const collections = [
      listeners,
      new Set(listeners),
      new Map(listeners.map((each, index) => [-index, each])),
    ];
    for (const collection of collections) {
      for (const method of ['on', 'once', 'prependListener', 'prependOnceListener']) {
        const [ours, nodes] = [new EventEmitter(), new NodeEmitter()].map((emitter) => {
          emitter.on('a', String);
          collection.forEach(emitter[method].bind(emitter, 'a'));
          const added = emitter.listeners('a');
          collection.forEach(emitter.off.bind(emitter, 'a'));
          return [added, emitter.listeners('a')];
        });
        expect(ours).to.eql(nodes);
      }
    }
  });

  it("takes null for none, and the DOM's options beside its own", () => {
    const emitter = new EventEmitter();
    function listener(...args) {
      log.push([this === emitter, args]);
    }
    emitter
      .on('a', listener, null, null)
      .once('a', listener, { capture: true, passive: false }, null);
    emitter.on('a', listener, { passive: true, once: true }).emit('a', 1);
    expect([log, emitter.listenerCount('a')]).to.eql([Array(3).fill([true, [1]]), 1]);
    expect(emitter.off('a', listener, { capture: false }, null).eventNames()).to.be.empty;
  });

  it("passes through bluebird's promisifyAll", async () => {
    class Database extends EventEmitter {
      query(done) {
        done(null, 1);
      }
    }
    const database = Bluebird.promisifyAll(new Database());
    expect([await database.queryAsync(), await database.triggerAsync('a', 2)]).to.eql([1, 2]);
  });

  it('takes a limit when sealed, but not when frozen', () => {
    const emitter = Object.seal(new EventEmitter()).setMaxListeners(1).on('a', String);
    expect([emitter.getMaxListeners(), warningsOf(() => emitter.on('a', String)).length]).to.eql([
      1, 1,
    ]);
    expect(thrownBy(() => Object.freeze(new EventEmitter()).setMaxListeners(1))).to.be.instanceOf(
      TypeError,
    );
  });

  it("follows a limit on Node's prototype", () => {
    NodeEmitter.prototype._maxListeners = 100;
    const emitter = new EventEmitter();
    NodeEmitter.prototype._maxListeners = undefined;
    expect(emitter.getMaxListeners()).to.equal(100);
  });

  it('follows the live default of captureRejections if the constructor never ran', async () => {
    function Legacy() {}
    inherits(Legacy, EventEmitter);
    const legacy = new Legacy().on('error', (error) => log.push(error));
    legacy.on('a', (label) => ({ then: (resolve, reject) => reject(label) })).emit('a', 'before');
    EventEmitter.captureRejections = true;
    legacy.emit('a', 'during');
    EventEmitter.captureRejections = false;
    await nextTurn();
    legacy.emit('a', 'after');
    await nextTurn();
    expect(log).to.eql(['during']);
  });

  it("declares as many parameters as Node's methods do", () => {
    // Loading `domain`, as the test runner may, replaces Node's `emit`.
    expect(EventEmitter.prototype.emit.length).to.equal(1);
    const names = Object.keys(NodeEmitter.prototype).filter(
      (name) => !/^(_|domain|emit)/.test(name),
    );
    const lengthsOf = ({ prototype }) => names.map((name) => [name, prototype[name].length]);
    expect(lengthsOf(EventEmitter)).to.eql(lengthsOf(NodeEmitter));
  });
});
