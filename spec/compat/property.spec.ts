// Random programs leave the same trace here as on node:events.
import { EventEmitter as NodeEmitter } from 'node:events';
import { expect } from 'chai';
import fc from 'fast-check';
import { describeBothEmitters, warningsOf } from '../support';

const LISTENERS = 5;
const METHODS = [
  ...[
    'on',
    'on',
    'addListener',
    'once',
    'prependListener',
    'prependOnceListener',
    'off',
    'removeListener',
  ],
  ...[
    'emit',
    'emit',
    'emit',
    'removeAllListeners',
    'removeEverything',
    'look',
    'callRaw',
    'limit',
    'throw',
  ],
];
const NAMES = [
  'a',
  'a',
  'a',
  'b',
  1,
  '1',
  '__proto__',
  '',
  Symbol('s'),
  'error',
  NodeEmitter.errorMonitor,
  'newListener',
];

function programsOver(names) {
  const step = fc.record({
    method: fc.constantFrom(...METHODS),
    name: fc.constantFrom(...names),
    index: fc.nat(LISTENERS - 1),
  });
  return fc.record({
    main: fc.array(step, { minLength: 10, maxLength: 50 }),
    bodies: fc.array(fc.array(step, { maxLength: 3 }), {
      minLength: LISTENERS,
      maxLength: LISTENERS,
    }),
  });
}

function traceOf(Class, { main, bodies }, labelOf) {
  const emitter = new Class();
  const trace = [];
  let fuel = 100;
  const listeners = bodies.map((body, label) => {
    function listener(...args) {
      trace.push([
        label,
        this === emitter,
        args.map((arg) => (typeof arg === 'function' ? labelOf(arg) : arg)),
      ]);
      if (fuel-- > 0) body.forEach(perform);
    }
    return Object.assign(listener, { label });
  });

  let removingAll = 0;
  let monitoring = 0;
  function perform({ method, name, index }) {
    // Node's removeAllListeners walks an array that shrinks under it if a removeListener listener
    // removes more, and then throws a TypeError. That accident is not copied, so it is not tried.
    if (removingAll > 0 && !['on', 'once', 'look', 'limit', 'throw'].includes(method)) return;
    const removesAll = Number(method === 'removeAllListeners' || method === 'removeEverything');
    // After errorMonitor, Node reads a table that a change may or may not have replaced meanwhile.
    if (monitoring > 0 && !['look', 'limit', 'throw'].includes(method)) return;
    const monitors = Number(
      method === 'emit' && name === 'error' && emitter.listenerCount(NodeEmitter.errorMonitor) > 0,
    );
    removingAll += removesAll;
    monitoring += monitors;
    try {
      if (method === 'emit') trace.push(emitter.emit(name, ...Array(index).keys()));
      else if (method === 'removeEverything') emitter.removeAllListeners();
      else if (method === 'callRaw') emitter.rawListeners(name)[index]?.call(emitter, 'raw');
      else if (method === 'limit') emitter.setMaxListeners(index);
      else if (method === 'look') trace.push(look(name, listeners[index]));
      else if (method !== 'throw') emitter[method](name, listeners[index]);
      else if (index < 2) throw new Error(`thrown ${index}`);
    } finally {
      removingAll -= removesAll;
      monitoring -= monitors;
    }
  }
  const look = (name, listener) => [
    emitter.eventNames(),
    emitter._eventsCount,
    emitter.listenerCount(name),
    emitter.listenerCount(name, listener),
    emitter.listeners(name).map(wrapperAware),
    emitter.rawListeners(name).map(wrapperAware),
  ];

  const warnings = warningsOf(() => {
    for (const step of main) {
      try {
        perform(step);
      } catch (error) {
        trace.push(error.message);
      }
    }
  });
  return [
    trace,
    NAMES.map((name) => look(name, listeners[0])),
    warnings.map(({ message }) => message),
  ];
}

const wrapperAware = (listener) => listener.label ?? `once ${listener.listener.label}`;
const unwrapped = (listener) => (listener.listener ?? listener).label;
const major = parseInt(process.versions.node);

describeBothEmitters('random programs', (EventEmitter) => {
  function check(names, labelOf) {
    const agree = (program) => {
      expect(traceOf(EventEmitter, program, labelOf)).to.eql(
        traceOf(NodeEmitter, program, labelOf),
      );
    };
    fc.assert(fc.property(programsOver(names), agree), { seed: 24, numRuns: 2500 });
  }

  it('behave as on Node', () => check(NAMES, wrapperAware));

  // Node 20 and 22 have bugs of their own here.
  (major >= 24 ? it : it.skip)('behave as on Node 24 with removeListener listeners too', () => {
    // Node 26 always unwraps a once listener for this event. Node 24, the reference, does not.
    const labelOf = major === 24 ? wrapperAware : unwrapped;
    check([...NAMES, 'removeListener', 'removeListener'], labelOf);
  });
});
