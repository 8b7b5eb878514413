// Usage: node --expose-gc scale.mjs MODULE. Prints the scale and memory figures of one emitter, as JSON.
import assert from 'node:assert/strict';
import { median } from './statistics.mjs';

const { EventEmitter, hooksOf } = await import(process.argv[2]);
let calls = 0;

/** Each gets an emitter and its listeners, has them all called once, and leaves none. */
const jobs = {
  'add, emit, remove in first-in order': (emitter, listeners) =>
    addEmitRemove(emitter, listeners, 1),
  // Node's class needs many seconds for each of the rest, and the one above shows its curve.
  ...(hooksOf && {
    'add, emit, remove in scattered order': (emitter, listeners) =>
      addEmitRemove(emitter, listeners, 7919),
    'once listeners fired by one emit'(emitter, listeners) {
      listeners.forEach((listener, index) => emitter.once('a', listener, index % 97));
      emitter.emit('a');
    },
    'a scope filled, run and disposed'(emitter, listeners) {
      const scope = hooksOf(emitter).scope();
      listeners.forEach((listener, index) => scope.addAction('a', listener, index % 97));
      emitter.dispatch('a');
      scope.dispose();
    },
  }),
};

function withConstraints(emitter, listeners) {
  const optionsOf = (index) => ({ id: `${index}`, after: index % 10 ? undefined : `${index + 5}` });
  listeners.forEach((listener, index) => emitter.on('a', listener, optionsOf(index)));
  emitter.emit('a');
  emitter.removeAllListeners();
}

function addEmitRemove(emitter, listeners, stride) {
  listeners.forEach((listener, index) => emitter.on('a', listener, index % 97));
  emitter.emit('a');
  listeners.forEach((_, index) => emitter.off('a', listeners[(index * stride) % listeners.length]));
}

function time(job, length) {
  const emitter = new EventEmitter().setMaxListeners(0);
  const listeners = Array.from({ length }, () => () => void calls++);
  calls = 0;
  const start = performance.now();
  job(emitter, listeners);
  const milliseconds = performance.now() - start;
  assert.deepEqual([calls, emitter.listenerCount('a')], [length, 0]);
  return milliseconds;
}

function bytesKeptBy(make) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  globalThis.kept = make();
  globalThis.gc();
  const bytes = process.memoryUsage().heapUsed - before;
  globalThis.kept = undefined;
  return bytes;
}

// First, while the code is as cold as in a program that has just started.
const constraintsMs = hooksOf && time(withConstraints, 1000);

const slots = new Array(100_000).fill(null);
const emitterBytes =
  bytesKeptBy(() => {
    slots.forEach(
      (_, index) => (slots[index] = new EventEmitter().on('a', time).on('a', median).on('b', time)),
    );
  }) / slots.length;

const nameBytes = bytesKeptBy(() => {
  const emitter = new EventEmitter();
  for (let id = 0; id < 1e6; id++)
    assert(emitter.once(`reply:${id}`, Date.now).emit(`reply:${id}`));
  return emitter;
});

const scale = Object.entries(jobs).map(([name, job]) => {
  const repeated = (length, count) =>
    median(Array.from({ length: count }, () => time(job, length)));
  return { name, small: repeated(10_000, 9), large: repeated(100_000, hooksOf ? 5 : 1) };
});

console.log(JSON.stringify({ emitterBytes, nameBytes, scale, constraintsMs }));
