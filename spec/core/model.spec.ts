// Random programs leave the same trace on hookrail as on a plain, slow model of the run rules.
import { expect } from 'chai';
import fc from 'fast-check';
import { Hooks, stop } from 'hookrail';
import { traced } from '../support';

const STOP = Symbol('stop');

/** Looks at the whole hook again before every call. */
class Model {
  entries = [];
  counts = new Map();
  stack = [];

  add(kind, name, callback, { priority, times = Infinity }) {
    const isTwin = (entry) => entry.callback === callback && entry.priority === priority;
    const twin = this.of(kind, name).find(isTwin);
    // For each different add, how many runs it has left.
    if (!twin)
      this.entries.push({ kind, name, callback, priority, adds: new Map([[times, times]]) });
    else if (!twin.adds.has(times)) twin.adds.set(times, times);
  }

  remove(kind, name, callback, priority) {
    const doomed = this.of(kind, name).filter(
      (entry) =>
        (!callback || entry.callback === callback) &&
        (priority === undefined || entry.priority === priority),
    );
    this.entries = this.entries.filter((entry) => !doomed.includes(entry));
    return doomed.length > 0;
  }

  of(kind, name) {
    return this.entries.filter((entry) => entry.kind === kind && entry.name === name);
  }

  run(kind, name, value) {
    this.counts.set(kind + name, (this.counts.get(kind + name) ?? 0) + 1);
    const had = this.of(kind, name).length > 0;
    this.stack.push(name);
    try {
      priorities: for (let running = -Infinity; ;) {
        const later = this.of(kind, name).filter((entry) => entry.priority > running);
        if (later.length === 0) break;
        running = Math.min(...later.map((entry) => entry.priority));
        for (const entry of later.filter(({ priority }) => priority === running)) {
          if (!this.entries.includes(entry)) continue;
          for (const [times, left] of entry.adds) {
            if (left === 1) entry.adds.delete(times);
            else entry.adds.set(times, left - 1);
          }
          if (entry.adds.size === 0) this.entries.splice(this.entries.indexOf(entry), 1);
          const result = entry.callback(value);
          if (result === STOP) break priorities;
          if (kind === 'Filter') value = result;
        }
      }
    } finally {
      this.stack.pop();
    }
    return kind === 'Filter' ? value : had;
  }

  look(kind, name) {
    const sorted = this.of(kind, name).sort((a, b) => a.priority - b.priority);
    return [
      this.counts.get(kind + name) ?? 0,
      this.stack.at(-1),
      sorted.map(({ callback }) => callback.label),
    ];
  }

  stop = () => STOP;
}

function real(hooks) {
  return {
    add: (kind, name, callback, options) => void hooks[`add${kind}`](name, callback, options),
    remove: (kind, name, callback, priority) =>
      callback
        ? hooks[`remove${kind}`](name, callback, priority)
        : hooks[`removeAll${kind}s`](name, priority),
    run: (kind, name, value) => hooks[kind === 'Action' ? 'doAction' : 'applyFilters'](name, value),
    look: (kind, name) => [
      hooks[`did${kind}`](name),
      hooks.current(),
      hooks[`get${kind}s`](name).map(({ callback }) => callback.label),
    ],
    stop,
  };
}

const CALLBACKS = 5;
const step = fc.record({
  type: fc.constantFrom(
    'add',
    'add',
    'add',
    'run',
    'run',
    'remove',
    'removeAll',
    'look',
    'stop',
    'throw',
  ),
  kind: fc.constantFrom('Action', 'Filter'),
  name: fc.constantFrom('a', 'a', 'b'),
  callback: fc.nat(CALLBACKS - 1),
  priority: fc.integer({ min: -1, max: 2 }),
  anyPriority: fc.boolean(),
  times: fc.constantFrom(undefined, undefined, 1, 2),
});
const program = fc.record({
  main: fc.array(step, { minLength: 10, maxLength: 40 }),
  bodies: fc.array(fc.array(step, { maxLength: 4 }), {
    minLength: CALLBACKS,
    maxLength: CALLBACKS,
  }),
});

/** With `crowd`, hook `a` starts with that many idle callbacks, which changes how it is stored. */
function traceOf(system, { main, bodies }, crowd) {
  const trace = [];
  let fuel = 150;
  const callbacks = bodies.map((body, label) => {
    const callback = (value) => {
      trace.push(['call', label, value]);
      if (fuel-- > 0) {
        for (const each of body) {
          if (each.type === 'stop') return system.stop();
          perform(each);
        }
      }
      return `${value}${label}`;
    };
    return Object.assign(callback, { label });
  });
  function perform({ type, kind, name, callback, priority, anyPriority, times }) {
    const which = anyPriority ? undefined : priority;
    if (type === 'add') system.add(kind, name, callbacks[callback], { priority, times });
    if (type === 'remove') trace.push(system.remove(kind, name, callbacks[callback], which));
    if (type === 'removeAll') trace.push(system.remove(kind, name, undefined, which));
    if (type === 'run') trace.push(system.run(kind, name, name));
    if (type === 'look') trace.push(system.look(kind, name));
    if (type === 'throw' && times === 1) throw new Error(name);
  }
  for (let label = 0; label < crowd; label++) {
    for (const kind of ['Action', 'Filter']) {
      system.add(
        kind,
        'a',
        Object.assign((value) => value, { label: `idle ${label}` }),
        { priority: (label % 4) - 1 },
      );
    }
  }
  for (const each of main) {
    try {
      perform(each);
    } catch (error) {
      trace.push(`threw ${error.message}`);
    }
  }
  return trace;
}

describe('tracked runs against a model', () => {
  const cases = [
    ['short chains', () => new Hooks(), 0, 2000],
    ['short chains, traced', traced, 0, 500],
    ['long chains', () => new Hooks(), 99, 150],
    ['chains that become long enough for an index', () => new Hooks(), 255, 150],
    ['indexed chains', () => new Hooks(), 300, 100],
  ];
  for (const [title, create, crowd, numRuns] of cases) {
    it(`agrees on ${title}`, () => {
      const agree = (sample) => {
        expect(traceOf(real(create()), sample, crowd)).to.eql(traceOf(new Model(), sample, crowd));
      };
      fc.assert(fc.property(program, agree), { seed: 4, numRuns });
    });
  }
});
