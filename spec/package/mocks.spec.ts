// hookrail under the tools that replace things in a test. Jest and Vitest are in `spec/tools`.
import { expect } from 'chai';
import sinon from 'sinon';
import { inNewProcess } from '../support';

const ENTRIES = ['hookrail', 'hookrail/node', 'hookrail/lite', 'hookrail/global', 'hookrail/jit'];

describe('the exports', () => {
  afterEach(() => sinon.restore());

  for (const entry of ENTRIES) {
    it(`of ${entry} are ordinary values, which sinon can replace and restore`, () => {
      const required = require(entry);
      for (const object of entry.endsWith('lite')
        ? [required]
        : new Set([required, required.default])) {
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
