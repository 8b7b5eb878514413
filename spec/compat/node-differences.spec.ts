// Differences from Node that the migration guide gives, each beside Node and with the guide's advice.
import NodeEmitter from 'node:events';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { inherits } from 'node:util';
import { expect } from 'chai';
import { describeBothEmitters, nextTurn, outputOf, ROOT, thrownBy } from '../support';

describeBothEmitters('unlike on Node', (EventEmitter, entry) => {
  it("captureRejections is lost if it goes to Node's constructor, and holds if it goes to ours", async () => {
    async function errorsOf(Base, Constructor) {
      function Job() {
        Constructor.call(this, { captureRejections: true });
      }
      inherits(Job, Base);
      const errors = [];
      // A real promise that nothing captures would be an unhandled rejection.
      const rejecting = { then: (resolve, reject) => reject('failed') };
      new Job()
        .on('error', (error) => errors.push(error))
        .on('run', () => rejecting)
        .emit('run');
      await nextTurn();
      return errors;
    }
    expect(await errorsOf(NodeEmitter, NodeEmitter)).to.eql(['failed']);
    expect(await errorsOf(EventEmitter, NodeEmitter)).to.eql([]);
    expect(await errorsOf(EventEmitter, EventEmitter)).to.eql(['failed']);
  });

  it('_events drops what is not a listener, and a field of another name keeps it', () => {
    function keptBy(Base, field) {
      const calendar = new Base();
      calendar[field] = ['party'];
      calendar[field].year = 2030;
      return [calendar[field][0], calendar[field].year];
    }
    expect(keptBy(NodeEmitter, '_events')).to.eql(['party', 2030]);
    expect(keptBy(EventEmitter, '_events')).to.eql([undefined, undefined]);
    expect(keptBy(EventEmitter, '_dates')).to.eql(['party', 2030]);
  });

  describe('a change to the prototype', () => {
    /** Whether a patch of `emit` on these classes sees a stream, and an emitter of ours. */
    function reachOf(...classes) {
      const subjects = [new Readable(), new EventEmitter()];
      const seen = new Set();
      const originals = classes.map(({ prototype }) => [prototype, prototype.emit]);
      for (const [prototype] of originals) {
        prototype.emit = function () {
          seen.add(this);
        };
      }
      try {
        for (const subject of subjects) subject.emit('a');
      } finally {
        for (const [prototype, emit] of originals) prototype.emit = emit;
      }
      return subjects.map((subject) => seen.has(subject));
    }

    it("does not reach Node's streams", () => {
      expect(reachOf(EventEmitter)).to.eql([false, true]);
    });

    it("does not reach our emitters if it is made to Node's, so it takes both", () => {
      expect(reachOf(NodeEmitter)).to.eql([true, false]);
      expect(reachOf(NodeEmitter, EventEmitter)).to.eql([true, true]);
    });
  });

  it('tape puts a failure in hookrail if its assertion is the listener, and not if that is wrapped', () => {
    const source = `
      const test = require('tape').createHarness();
      const places = [];
      test.createStream({ objectMode: true }).on('data', (row) => row.type === 'assert' && places.push(row.file));
      test.onFinish(() => setImmediate(() => console.log(JSON.stringify(places))));
      test((t) => {
        new (require('node:events'))().on('a', t.fail).emit('a');
        new (require('${entry}'))().on('a', t.fail).on('a', () => t.fail()).emit('a');
        t.end();
      });`;
    const runAsFile = `require('node:vm').runInThisContext(${JSON.stringify(source)}, '/user.js')`;
    const [onNode, direct, wrapped] = JSON.parse(outputOf(['--eval', runAsFile]));
    expect([onNode, wrapped].map((place) => place.split(':')[0])).to.eql(['/user.js', '/user.js']);
    expect(direct).to.include(join(ROOT, 'dist'));
  });

  it("copying the prototype overwrites a class's own add, unless that is defined afterwards", () => {
    function cartWith(Base, ownMethods?) {
      class Cart {
        add() {
          return 'added';
        }
      }
      Object.assign(Cart.prototype, Base.prototype, ownMethods);
      return new Cart();
    }
    expect(cartWith(NodeEmitter).add()).to.equal('added');
    expect(thrownBy(() => cartWith(EventEmitter).add()).code).to.equal('ERR_INVALID_ARG_TYPE');
    expect(cartWith(EventEmitter, { add: () => 'added' }).add()).to.equal('added');
  });
});
