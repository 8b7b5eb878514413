// `hookrail/register`, on programs that start from a file. It loads in one of two ways, by Node's version.
import Module from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { inNewProcess, outputOf } from '../support';

const program = (file) => join(__dirname, 'programs/register', file);
const resultOf = (file, ...flags) => JSON.parse(outputOf([...flags, program(file)]));
const REQUIRE = ['--require', 'hookrail/register'];
const IMPORT = ['--import', 'hookrail/register'];

describe('hookrail/register', () => {
  for (const flags of [REQUIRE, IMPORT]) {
    for (const main of ['main.cjs', 'main.mjs']) {
      it(`moves every require and import of events, with ${flags[0]} and ${main}`, () => {
        expect(resultOf(main, ...flags)).to.eql({
          required: Array(2).fill(true),
          imported: Array(4).fill(true),
        });
      });
    }
  }

  it('gives an import every name of hookrail/node', () => {
    const script = `import * as events from 'events'; import * as ours from 'hookrail/node';
      console.log(JSON.stringify(Object.keys(ours).filter((name) => !(name in events) || events[name] !== ours[name])));`;
    expect(outputOf([...REQUIRE, '--input-type=module', '--eval', script]).trim()).to.equal('[]');
  });

  it('leaves the start of a CommonJS program as it is with --require, but not with --import', () => {
    const usual = { asyncId: 1, order: ['tick', 'promise'] };
    expect([resultOf('start.cjs'), resultOf('start.cjs', ...REQUIRE)]).to.eql([usual, usual]);
    expect(resultOf('start.cjs', ...IMPORT)).to.eql({ asyncId: 0, order: ['promise', 'tick'] });
  });

  it('moves the imports of an ES module that is loaded by require, from Node 22.15', () => {
    const load = `() => require(${JSON.stringify(program('imports.mjs'))}).imported`;
    // `registerHooks` came with that version.
    expect(inNewProcess(load, { flags: REQUIRE })).to.eql(Array(4).fill('registerHooks' in Module));
  });

  it("leaves Node's own class to streams and to process.getBuiltinModule", () => {
    const check = () =>
      [process.getBuiltinModule('events'), require('node:stream'), require('events')].map(
        (Class) => 'trigger' in Class.prototype,
      );
    expect(inNewProcess(check, { flags: REQUIRE })).to.eql([false, false, true]);
  });
});
