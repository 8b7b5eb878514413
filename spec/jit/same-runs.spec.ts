// Compiled code uses one `Run` again and again. No program may be able to tell.
import { expect } from 'chai';
import fc from 'fast-check';
import { inNewProcess, outputOf } from '../support';

const oneOf = fc.constantFrom;
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const stepOf = (op, fields = {}) => fc.record({ op: fc.constant(op), ...fields });

const name = oneOf(...'abc');
const runOf = (...methods) =>
  stepOf('run', { method: oneOf(...methods), name, arity: oneOf(1, 1, 1, 0, 2) });
const step = weighted(
  [20, runOf('doAction', 'applyFilters', 'firstResult', 'dispatch', 'trigger')],
  [6, runOf('doActionAsync', 'applyFiltersAsync', 'doActionParallel')],
  [1, stepOf('add', { which: fc.nat(20) })],
  [1, stepOf('remove', { which: fc.nat(20) })],
  [1, stepOf('reload', { owner: oneOf('p', 'q') })],
  [
    1,
    stepOf('configure', {
      options: oneOf(
        { drainTimeout: 5000 },
        { strict: true },
        { keepValue: true },
        { maxDepth: 3 },
      ),
    }),
  ],
);
const behaviour = fc.record({
  step: weighted([3, fc.constant(null)], [1, step]),
  answer: weighted(
    [10, oneOf('same', 'text', 'object', 'nothing')],
    [1, oneOf('stop', 'final', 'throw', 'promise')],
  ),
});
const program = fc.record({
  options: fc.record({ onError: fc.boolean(), maxDepth: oneOf(3, 5, 500) }),
  callbacks: fc.array(
    fc.record({
      kind: oneOf('addAction', 'addFilter'),
      name,
      priority: oneOf(5, 10, 10, 20),
      times: oneOf(...Array(9).fill(undefined), 3),
      owner: oneOf('host', 'p', 'q'),
      behaviours: fc.array(behaviour, { minLength: 1, maxLength: 4 }),
    }),
    { minLength: 6, maxLength: 14 },
  ),
  steps: fc.array(weighted([6, step], [1, stepOf('wait')]), { minLength: 10, maxLength: 25 }),
});

describe('compiled runs', () => {
  it('give the results, current(), counts and blame of uncompiled ones, in random programs', () => {
    const programs = fc.sample(program, { seed: 31, numRuns: 800, unbiased: true });
    const options = { input: JSON.stringify(programs), realJit: true, maxBuffer: 1e9 };
    const [plain, compiled] = [[], ['--require', './spec/support/jit-early.cjs']].map((flags) =>
      JSON.parse(outputOf([...flags, 'spec/jit/player.cjs'], options)),
    );
    programs.forEach((each, index) =>
      expect(compiled.logs[index], JSON.stringify(each)).to.eql(plain.logs[index]),
    );
    expect(plain.compiledCalls).to.equal(0);
    expect(compiled.compiledCalls).to.be.above(10_000);
    for (const sign of ['blamed', 'exceed maxDepth', 'threw', 'rejected', 'closed'])
      expect(JSON.stringify(plain.logs)).to.include(sign);
  });

  it('keep neither their arguments nor their emitter, nor those of a run around them', () => {
    async function program() {
      require('./spec/support/jit-early.cjs');
      const { EventEmitter, Hooks } = require('hookrail');
      const hooks = (globalThis.kept = new Hooks());
      hooks.addFilter(['a', 'stops'], (value) => value);
      hooks.addFilter('stops', (value) => require('hookrail').stop(value));
      hooks.addAction('a', (value) => value);
      hooks.addAction('outer', (value) => void hooks.applyFilters('a', value), { times: 9 });
      const uses = [
        (emitter, value) => emitter.trigger('a', value, value),
        (emitter, value) => emitter.trigger('stops', value),
        (emitter, value) => emitter.dispatch('a', value),
        (emitter, value) => hooks.firstResult('a', value),
        (emitter, value) => emitter.dispatch('outer', value),
      ];
      const references = uses.flatMap((use) => {
        const objects = [new EventEmitter({ hooks }), {}];
        use(...objects);
        return objects.map((object) => new WeakRef(object));
      });
      await new Promise(setImmediate);
      gc();
      return references.map((reference) => reference.deref() !== undefined);
    }
    expect(inNewProcess(program, { flags: ['--expose-gc'], realJit: true })).to.eql(
      Array(10).fill(false),
    );
  });
});
