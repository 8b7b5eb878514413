import { expect } from 'chai';
import fc from 'fast-check';
import { EventEmitter, Hooks, hooksOf, pattern } from 'hookrail';
import { cloneDeep } from 'lodash';
import { fail, inNewProcess, isolated, recorder, rejectionOf, thrownBy } from '../support';

const matches = (text, name) =>
  new RegExp(
    `^${text.replace(/\*\*+|\*|\./g, (token) => ({ '*': '[^.:/]*', '.': '\\.' })[token] ?? '.*')}$`,
  ).test(name);

describe('a pattern', () => {
  let emitter, hooks, log, note;
  beforeEach(() => {
    hooks = hooksOf((emitter = new EventEmitter()));
    ({ log, note } = recorder());
  });

  it('is one symbol for one text', () => {
    expect([
      typeof pattern('a*'),
      pattern('a*') === pattern('a*'),
      thrownBy(() => pattern(/a/)).code,
    ]).to.eql(['symbol', true, 'ERR_INVALID_ARG_TYPE']);
  });

  it('matches what a regular expression would', () => {
    const textOf = (characters) =>
      fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 });
    const agree = (text, name) =>
      new EventEmitter().on(pattern(text), () => {}).emit(name) === matches(text, name);
    fc.assert(fc.property(textOf('aab.:***'), textOf('aab.:/'), agree), { seed: 3, numRuns: 5000 });
  });

  it('gets the name first, with its options, and its filters change the value', async () => {
    emitter.on(pattern('user.*'), (...args) => log.push(args), { times: 2, acceptedArgs: 2 });
    for (const name of ['user.a', Symbol('user.b'), 'user.c', 'user.d']) emitter.emit(name, 1, 2);
    hooks.addFilter(pattern('*'), (name, value, ...rest) => [name, value, ...rest], {
      acceptedArgs: 0,
    });
    expect([log, hooks.applyFilters(7, 1, 2), await hooks.applyFiltersAsync('b', 2)]).to.eql([
      [
        ['user.a', 1],
        ['user.c', 1],
      ],
      ['7', 1],
      ['b', 2],
    ]);
  });

  it("counts for Hooks, but not for Node's methods or for removal", () => {
    const callback = note(1);
    emitter.on(pattern('a*'), callback, 3).on('ab', String);
    expect([
      hooks.hasAction('ac'),
      hooks.hasAction('ac', callback),
      hooks.doAction('ac'),
      hooks.doAction('b'),
    ]).to.eql([true, 3, true, false]);
    expect(
      [hooks.getActions('ab'), hooks.getActions()].map((each) => each.map(({ name }) => name)),
    ).to.eql([
      [pattern('a*'), 'ab'],
      ['ab', pattern('a*')],
    ]);
    expect([
      emitter.listeners('ab'),
      emitter.listenerCount('ac'),
      hooks.removeAction('ab', callback),
    ]).to.eql([[String], 0, false]);
    expect([
      emitter.removeAllListeners('ab').emit('ab'),
      cloneDeep(emitter).emit('ab'),
      emitter.off(pattern('a*'), callback).emit('ab'),
    ]).to.eql([true, true, false]);
  });

  it('hears of an error but does not handle it', async () => {
    const error = new Error('broken');
    emitter.on(pattern('**'), note('heard'));
    const thrown = [
      thrownBy(() => emitter.emit('error', error)),
      thrownBy(() => emitter.dispatch('error', error)),
      await rejectionOf(emitter.dispatchAsync('error', error)),
    ];
    expect([thrown, log.length]).to.eql([[error, error, error], 3]);
    expect(emitter.on('error', String).dispatch('error', error)).to.be.true;
  });

  it('is ordered by constraints only among its own, and is blamed and explained under its own name', () => {
    const { hooks, reports } = isolated();
    hooks.addFilter('ab', (value) => `${value}1`, { id: 'own', after: 'first' });
    hooks.addFilter(pattern('a*'), (name, value) => `${value}3`, { id: 'last', after: 'first' });
    hooks.addFilter(pattern('a*'), (name, value) => `${value}2`, { id: 'first', priority: 20 });
    hooks.scope('bad').addFilter(pattern('**'), fail(new Error('broken')));
    const { value, steps } = hooks.explain('ab', '');
    expect([value, steps.length, reports]).to.eql(['123', 4, [['bad', pattern('**'), 'broken']]]);
  });

  it('leaves no memory behind for the names that it meets', () => {
    const program = () => {
      const { EventEmitter, pattern } = require('hookrail');
      const bus = (globalThis.kept = new EventEmitter().on(pattern('user.*'), () => {}));
      gc();
      const before = process.memoryUsage().heapUsed;
      for (let id = 0; id < 100_000; id++)
        bus.emit(
          `user.${id}`
            .padEnd(id % 10 ? 0 : 50_000 - id / 2, 'x')
            .slice(0, id % 1000 ? 100 : 50_000),
        );
      gc();
      return process.memoryUsage().heapUsed - before;
    };
    expect(inNewProcess(program, { flags: ['--expose-gc'], realJit: true })).to.be.below(1e6);
  });

  describe('against a plain model', () => {
    const KEYS = ['a.b', 'a.b', 'a.c', 'b', 'a.*', '**', '*.b'];
    const step = fc.record({
      type: fc.constantFrom('add', 'add', 'add', 'remove', 'run', 'emit'),
      key: fc.constantFrom(...KEYS),
      priority: fc.nat(2),
      label: fc.nat(3),
      once: fc.boolean(),
    });
    const program = fc.record({
      main: fc.array(step, { minLength: 10, maxLength: 30 }),
      bodies: fc.array(fc.array(step, { maxLength: 2 }), { minLength: 4, maxLength: 4 }),
    });

    function model() {
      let entries = [];
      const lineup = (name) =>
        [
          ...entries.filter(({ key }) => key === name),
          ...entries.filter(({ key }) => key.includes('*') && matches(key, name)),
        ].sort((a, b) => a.priority - b.priority);
      function call(entry, name) {
        if (entry.isSpent) return;
        if ((entry.isSpent = entry.once)) entries = entries.filter((other) => other !== entry);
        entry.callback(...(entry.key === name ? [] : [name]));
      }
      return {
        add: (key, callback, options) => entries.push({ key, callback, ...options }),
        remove: (key, priority) =>
          (entries = entries.filter((entry) => entry.key !== key || entry.priority !== priority)),
        emit: (name) => lineup(name).forEach((entry) => call(entry, name)),
        run(name) {
          for (const priority of [0, 1, 2]) {
            for (const entry of lineup(name).filter((each) => each.priority === priority))
              if (entries.includes(entry)) call(entry, name);
          }
        },
      };
    }

    function real() {
      const hooks = new Hooks();
      const emitter = new EventEmitter({ hooks });
      const nameOf = (key) => (key.includes('*') ? pattern(key) : key);
      return {
        add: (key, callback, options) => hooks.addAction(nameOf(key), callback, options),
        remove: (key, priority) => hooks.removeAllActions(nameOf(key), priority),
        emit: (name) => emitter.emit(name),
        run: (name) => hooks.doAction(name),
      };
    }

    function traceOf(system, { main, bodies }) {
      const trace = [];
      let [serial, fuel] = [0, 40];
      function perform({ type, key, priority, label, once }) {
        const own = serial++;
        const callback = (...args) =>
          void (trace.push([own, ...args]), fuel-- > 0 && bodies[label].forEach(perform));
        if (type === 'add') system.add(key, callback, { priority, once });
        else if (type === 'remove') system.remove(key, priority);
        else system[type](key.includes('*') ? 'a.b' : key);
      }
      main.forEach(perform);
      return trace;
    }

    it('calls the same callbacks in the same order, under changes during a run too', () => {
      const agree = (sample) =>
        void expect(traceOf(real(), sample)).to.eql(traceOf(model(), sample));
      fc.assert(fc.property(program, agree), { seed: 12, numRuns: 1500 });
    });
  });
});
