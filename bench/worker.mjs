// One library on one workload. It warms up, then answers each message with nanoseconds per operation.
import { canRun, libraries } from './libraries.cjs';
import prepare from './timer.cjs';
import groups from './workloads/index.cjs';

const [group, title, library] = process.argv.slice(2);
const others = Object.entries(groups[group]).flatMap(([other, workload]) =>
  canRun(library, other) ? [workload] : [],
);
const takeTurn = await prepare(groups[group][title], others, libraries[group][library]());

process.on('message', async () => process.send(await takeTurn()));
process.send('ready');
