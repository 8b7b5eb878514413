// A stack trace has ten frames by default, so hookrail's own must not push the caller out.
import { expect } from 'chai';
import { inNewProcess } from '../support';

describe('a stack trace', () => {
  it("has at most three of hookrail's frames for each synchronous run, and shows a caller two runs up", () => {
    function program() {
      const { ALL, EventEmitter, Hooks, hooksOf, pattern } = require('hookrail');
      const shared = require('hookrail/global');
      const runs = {
        listeners: [
          'emit',
          'dispatch',
          'doAction',
          'doActionRefArray',
          'collectResults',
          'firstResult',
          'global doAction',
        ],
        filters: ['trigger', 'applyFilters', 'applyFiltersRefArray', 'global applyFilters'],
      };
      const adds = {
        listeners: [
          ['on'],
          ['on', 1],
          ['once'],
          ['once', new Map()],
          ['on', new Map()],
          ['on', { once: true }],
          ['addAction', { context: 1, once: true }],
        ],
        filters: [['add'], ['addFilter', 1], ['addFilter', { context: 1, once: true }]],
      };
      const surroundings = {
        nothing() {},
        ALL: (emitter) => emitter.on(ALL, () => {}),
        'a pattern': (emitter) => emitter.on(pattern('*'), () => {}),
        'a timeout': (emitter) => hooksOf(emitter).configure({ timeout: 1000 }),
      };
      const faults = [];
      let tried = 0;
      function attempt(run, [add, how], surround, title) {
        Hooks.resetInstance();
        const hooks = Hooks.getInstance();
        const emitter = new EventEmitter({ hooks });
        const [method, runner] = run.startsWith('global')
          ? [run.slice(7), shared]
          : [run, run in hooks ? hooks : emitter];
        const adder = add in hooks ? hooks : emitter;
        surround(emitter);
        adder[add]('outer', () => runner[method]('inner', [1]), how);
        adder[add](
          'inner',
          function inner() {
            throw new Error();
          },
          how,
        );
        try {
          (function caller() {
            runner[method]('outer', [1]);
          })();
        } catch ({ stack }) {
          tried++;
          const ours = stack.split('\n').filter((line) => /dist.cjs|build.modules/.test(line));
          if (ours.length > 6 || !stack.includes('at caller')) faults.push(title);
        }
      }
      for (const kind of ['listeners', 'filters'])
        for (const run of runs[kind])
          for (const add of adds[kind])
            for (const [around, surround] of Object.entries(surroundings))
              attempt(run, add, surround, `${run}, ${JSON.stringify(add)}, ${around}`);
      return { faults, tried };
    }
    expect(inNewProcess(program, { realJit: true })).to.eql({ faults: [], tried: 244 });
  });

  it('reaches the caller of an async run two hooks deep, with a timeout and onError too', () => {
    async function program() {
      const { Hooks } = require('hookrail');
      const missing = [];
      for (const method of [
        'doActionAsync',
        'applyFiltersAsync',
        'firstResultAsync',
        'doActionParallel',
      ]) {
        for (const options of [
          {},
          { timeout: 60_000 },
          { timeout: 60_000, strict: true, onError() {} },
        ]) {
          const hooks = new Hooks(options);
          const add = hooks[method.includes('Filter') ? 'addFilter' : 'addAction'].bind(hooks);
          let stack;
          add('outer', async () => await hooks[method]('inner', 1));
          add('inner', async () => (await new Promise(setImmediate), (stack = new Error().stack)));
          await (async function caller() {
            await hooks[method]('outer', 1);
          })();
          if (!stack.includes('caller')) missing.push([method, options, stack]);
        }
      }
      return missing;
    }
    expect(inNewProcess(program)).to.eql([]);
  });
});
