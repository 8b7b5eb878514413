// One library on one workload. It warms up, then answers each message with nanoseconds per operation.
import { Bench } from 'tinybench';
import libraries from './libraries.cjs';
import workloads from './workloads.cjs';

const [group, name, library] = process.argv.slice(2);
const { sink, distinct, groups } = workloads;
const create = libraries[group][library]();

/** A batch is long enough to hide the timer, and checks its own result. */
function batchOf(title) {
  const { step, adds, isAsync } = groups[group][title](create);
  const size = group === 'streams' ? 5 : 3000;
  let expected = 0;
  for (let i = 0; i < size; i++) expected += adds(i);
  const check = () => {
    if (sink.sum !== expected) throw new Error(`${library} gave a wrong sum for "${title}"`);
    sink.sum = 0;
  };
  const run = distinct(`(step, check) => ${isAsync ? 'async' : ''} () => {
    for (let i = 0; i < ${size}; i++) ${isAsync ? 'await' : ''} step(i);
    check();
  }`)(step, check);
  return { run, size, isAsync };
}

// Running the whole group first makes the library's call sites as varied as in a real program.
for (const title of Object.keys(groups[group])) await batchOf(title).run();

const { run, size, isAsync = false } = batchOf(name);

async function measure(time) {
  const bench = new Bench({ time, iterations: 3, warmup: false, throws: true }).add(name, run, {
    async: isAsync,
  });
  const [{ result }] = await bench.run();
  return (result.latency.p50 * 1e6) / size;
}

await measure(800);
process.on('message', async () => process.send(await measure(20)));
process.send('ready');
