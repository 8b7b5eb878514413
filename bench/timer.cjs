const { distinct, sink } = require('./workloads/parts.cjs');

const [BATCH, WARM_MS, TURN_MS] = [2048, 450, 15];

/** A batch is long enough to hide the clock, and checks its own result. */
function batchOf(workload, subject) {
  const { step, adds, isAsync } = workload(subject);
  const loop = distinct(`${isAsync ? 'async' : ''} (step) => {
    for (let i = 0; i < ${BATCH}; i++) ${isAsync ? 'await' : ''} step(i);
  }`);
  let expected = 0;
  for (let i = 0; i < BATCH; i++) expected += adds(i);
  return async () => {
    sink.sum = 0;
    await loop(step);
    if (sink.sum !== expected) throw new Error(`Wrong sum for "${workload.name}"`);
  };
}

/** Warms a workload up. Resolves to a function that takes one turn and gives nanoseconds per operation. */
module.exports = async function prepare(workload, group, subject) {
  // Running the whole group first makes the library's call sites as varied as in a real program.
  for (const other of group) await batchOf(other, subject)();
  const batch = batchOf(workload, subject);
  async function measure(milliseconds) {
    const start = performance.now();
    let batches = 0;
    for (; performance.now() - start < milliseconds; batches++) await batch();
    return ((performance.now() - start) * 1e6) / (batches * BATCH);
  }
  await measure(WARM_MS);
  return () => measure(TURN_MS);
};
