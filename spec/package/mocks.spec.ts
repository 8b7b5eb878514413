// hookrail under the tools that replace things in a test. Jest and Vitest are in `spec/tools`.
import { inspect } from 'node:util';
import { expect, util } from 'chai';
import sinon from 'sinon';
import { inNewProcess } from '../support';

const ENTRIES = ['hookrail', 'hookrail/node', 'hookrail/lite', 'hookrail/global', 'hookrail/jit'];

describe('the exports', () => {
  afterEach(() => sinon.restore());

  for (const entry of ENTRIES) {
    it(`of ${entry} are ordinary values, which sinon can replace and restore`, () => {
      const required = require(entry);
      for (const object of new Set([required, required.default])) {
        // Node's own class has a getter for its async emitter too.
        const names = Object.keys(object).filter(
          (name) => typeof object[name] === 'function' && !/AsyncResource|default/.test(name),
        );
        expect(names).not.to.be.empty;
        for (const name of names) {
          const real = object[name];
          const stub = sinon.stub(object, name).returns('fake');
          expect(object[name](), name).to.equal('fake');
          stub.restore();
          expect(object[name]).to.equal(real);
        }
      }
    });

    it(`of ${entry} are all there once it has loaded, and need no file after that`, () => {
      const program = `() => {
        const entry = require('${entry}');
        const refuse = () => { throw new Error('The disk was read'); };
        require('node:fs').readFileSync = require('node:module')._load = refuse;
        const types = Object.values(entry).map((value) => typeof value);
        entry.EventEmitter && new entry.EventEmitter().on('a', () => entry.stop?.()).emit('a');
        entry.Hooks && new entry.Plugins(new entry.Hooks());
        entry.doAction?.('a');
        return types.includes('function') && !types.includes('undefined');
      }`;
      expect(inNewProcess(program)).to.be.true;
    });
  }
});

describe('an object whose constructor never ran', () => {
  const { EventEmitter, Hooks, Plugins } = require('hookrail');
  const classes = {
    EventEmitter,
    Hooks,
    Plugins,
    "Node's subclass": require('hookrail/node'),
    lite: require('hookrail/lite').EventEmitter,
  };
  for (const [title, Base] of Object.entries(classes)) {
    class Job extends Base {}
    const makers = {
      'a stub': () => sinon.createStubInstance(Job),
      'a bare object': () => Object.assign(Object.create(Job.prototype), { id: 7 }),
      'a function': () => Object.setPrototypeOf(() => {}, Job.prototype),
      'an array': () => Object.setPrototypeOf([1], Job.prototype),
      'the prototype': () => Base.prototype,
    };
    for (const [kind, make] of Object.entries(makers)) {
      it(`can be printed and compared: ${kind}, of ${title}`, () => {
        const object = make();
        const texts = [inspect(object), inspect([object], { depth: 0 }), util.inspect(object)];
        for (const text of texts) expect(text).to.be.a('string').and.not.be.empty;
        expect([object])
          .to.include(object)
          .and.not.eql([{ other: 1 }]);
        expect(() => expect(object).to.equal(1)).to.throw(/to equal 1/);
        if (kind !== 'a bare object') return;
        expect([texts[0], texts[1], object]).to.eql(['Job { id: 7 }', '[ [Job] ]', make()]);
      });
    }
  }
});

describe('a spy on removeListener', () => {
  it("hears of a once listener's removal, as on Node", () => {
    for (const entry of ['node:events', 'hookrail', 'hookrail/node', 'hookrail/lite']) {
      const emitter = new (require(entry).EventEmitter)().once('a', () => {});
      const spy = sinon.spy(emitter, 'removeListener');
      emitter.emit('a');
      expect([spy.callCount, emitter.listenerCount('a')], entry).to.eql([1, 0]);
    }
  });
});
