// Counts the work that the library does for a job: the blocks of its code that V8 runs, plus the
// elements that the built-ins it calls may have to visit. Unlike a time, this is the same on every run.
const { Session } = require('node:inspector');

const session = new Session();
const ask = (method, parameters) => {
  let answer;
  session.post(method, parameters, (error, result) => (answer = result));
  return answer;
};
session.connect();
ask('Profiler.enable');
ask('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

let visited = 0;
function meter(owner, name, costOf) {
  const original = owner[name];
  owner[name] = function (...args) {
    const result = Reflect.apply(original, this, args);
    visited += costOf(this, result, args);
    return result;
  };
}
const lengthOfResult = (self, result) => result.length;
for (const name of ['slice', 'concat', 'reverse', 'sort'])
  meter(Array.prototype, name, lengthOfResult);
meter(Array.prototype, 'splice', (self, result, [start]) => self.length - start);
meter(Array.prototype, 'includes', (self) => self.length);
meter(Array.prototype, 'indexOf', (self, index) => (index < 0 ? self.length : index));
meter(Array.prototype, 'lastIndexOf', (self, index) => self.length - index);
meter(Reflect, 'ownKeys', lengthOfResult);

module.exports = async function countWork(job) {
  ask('Profiler.takePreciseCoverage');
  visited = 0;
  await job();
  const elements = visited;
  const blocks = ask('Profiler.takePreciseCoverage')
    .result.filter(({ url }) => /(dist.cjs|build.modules)/.test(url))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges));
  return blocks.reduce((sum, { count }) => sum + count, elements);
};
