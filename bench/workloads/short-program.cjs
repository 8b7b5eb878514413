// Usage: node short-program.cjs MODULE. Prints the milliseconds for loading and for the work, as JSON.
// Most programs end before their emitters are hot. This one uses them about as much as `npm pack` does.
const assert = require('node:assert/strict');

const EMITTERS = 2100;
const EVENTS = 'resume data drain data readable prefinish finish drain end'.split(' ');

function work(EventEmitter) {
  let sum = 0;
  const [a, b, c, d] = [
    (n) => void (sum += n),
    (n) => void (sum += n),
    (n) => void (sum += n),
    (n) => void (sum += n),
  ];
  for (let count = 0; count < EMITTERS; count++) {
    const emitter = new EventEmitter();
    emitter.on('data', a).on('data', b).on('error', c).once('end', c).on('close', d);
    for (const name of EVENTS) emitter.emit(name, 1);
    emitter.off('data', a).emit('close', 1);
  }
  return sum;
}

const start = performance.now();
const { EventEmitter } = require(process.argv[2]);
const loaded = performance.now();
const sum = work(EventEmitter);
const ended = performance.now();
assert.equal(sum, EMITTERS * 6);
console.log(JSON.stringify({ load: loaded - start, work: ended - loaded }));
