// Random re-entrant programs leave the same trace on hookrail/lite as on hookrail.
import { expect } from 'chai';
import fc from 'fast-check';

const CALLBACKS = 5;
const NAMES = ['a', 'a', 'a', 'a', 'b', 1, Symbol('s'), 'error', 'newListener', 'removeListener'];
const METHODS = [
  ...['on', 'on', 'addListener', 'once', 'prependListener', 'prependOnceListener', 'add', 'add'],
  ...['off', 'removeListener', 'offName', 'removeAllListeners', 'removeEverything'],
  ...['clear', 'cancel', 'cancelEverything', 'look', 'stop', 'throw', 'pause'],
  ...['emit', 'emit', 'dispatch', 'dispatchAsync', 'trigger', 'triggerAsync'],
];

const step = fc.record({
  method: fc.constantFrom(...METHODS),
  name: fc.constantFrom(...NAMES),
  index: fc.nat(CALLBACKS - 1),
  how: fc.constantFrom(undefined, undefined, undefined, 1, 10, 20, 'context', 'emitter', null),
});
const program = fc.record({
  main: fc.array(step, { minLength: 10, maxLength: 40 }),
  bodies: fc.array(fc.array(step, { maxLength: 3 }), {
    minLength: CALLBACKS,
    maxLength: CALLBACKS,
  }),
  // So many other names make the table a dictionary.
  otherNames: fc.constantFrom(0, 0, 8),
  isSubclass: fc.boolean(),
});

async function traceOf({ EventEmitter, stop }, { main, bodies, otherNames, isSubclass }) {
  const [trace, pending, context] = [[], [], new Map()];
  class Spy extends EventEmitter {}
  for (const method of ['on', 'removeListener']) {
    Spy.prototype[method] = function (...args) {
      trace.push([method, args.length]);
      return EventEmitter.prototype[method].apply(this, args);
    };
  }
  const emitter = new (isSubclass ? Spy : EventEmitter)().setMaxListeners(0);
  function labelOf(value) {
    if (value instanceof Promise) return 'promise';
    return typeof value === 'function' ? (value.label ?? `once ${value.listener.label}`) : value;
  }
  const failureOf = (error) => `failed: ${error.code ?? error.message}`;
  let fuel = 80;

  const callbacks = bodies.map((body, label) => {
    function callback(...args) {
      trace.push([label, this === emitter ? 'emitter' : this === context, ...args.map(labelOf)]);
      const value = `${label}`;
      for (const each of fuel-- > 0 ? body : []) {
        if (each.method === 'stop') return each.index < 2 ? stop() : stop(value);
        if (each.method === 'pause') return Promise.resolve().then(() => value);
        perform(each);
      }
      return value;
    }
    return Object.assign(callback, { label });
  });

  function perform({ method, name, index, how }) {
    const third = { context, emitter }[how] ?? how;
    const priority = typeof how === 'number' ? how : undefined;
    if (method === 'throw' && index < 2) throw new Error('thrown');
    else if (method === 'offName') emitter.off(name);
    else if (method === 'removeAllListeners') emitter.removeAllListeners(name);
    else if (method === 'removeEverything') emitter.removeAllListeners();
    else if (method === 'cancelEverything') emitter.cancel();
    else if (method === 'cancel') emitter.cancel(name, priority);
    else if (method === 'add' || method === 'clear')
      emitter[method](name, callbacks[index], priority);
    else if (method === 'look') {
      const counts = [emitter.listenerCount(name), emitter.listenerCount(name, callbacks[index])];
      trace.push([emitter.eventNames(), emitter.listeners(name).map(labelOf), counts]);
    } else if (method.endsWith('Async')) {
      pending.push(
        emitter[method](name, ...Array(index).keys())
          .catch(failureOf)
          .then((result) => trace.push(result)),
      );
    } else if (/^(emit|dispatch|trigger)/.test(method)) {
      trace.push(labelOf(emitter[method](name, ...Array(index).keys())));
    } else emitter[method]?.(name, callbacks[index], third);
  }

  for (let other = 0; other < otherNames; other++) emitter.on(`other ${other}`, callbacks[0]);
  for (const each of main) {
    try {
      if (each.method === 'pause') await undefined;
      else perform(each);
    } catch (error) {
      trace.push(failureOf(error));
    }
  }
  for (const promise of pending) await promise;
  return trace;
}

describe('a program that runs on hookrail/lite', () => {
  it('gives the same results on hookrail', async () => {
    let length = 0;
    async function agree(sample) {
      const trace = await traceOf(require('hookrail/lite'), sample);
      expect(trace).to.eql(await traceOf(require('hookrail'), sample));
      length += trace.length;
    }
    await fc.assert(fc.asyncProperty(program, agree), { seed: 18, numRuns: 2000 });
    expect(length).to.be.above(20_000);
  });
});
