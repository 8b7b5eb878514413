// Usage: npm run bench -- [--only TEXT] [--rounds N] [--write]
// --write puts the tables into docs/performance.md, under this version of Node, and draws its chart.
import { execFileSync, fork } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chartOf } from './chart.mjs';
import libraries from './libraries.cjs';
import { median } from './statistics.mjs';
import { scaleTable, speedTables } from './tables.mjs';
import workloads from './workloads.cjs';

const TURNS = 15;
const here = (path) => join(import.meta.dirname, path);

const { only, rounds, write } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    rounds: { type: 'string', default: '2' },
    write: { type: 'boolean' },
  },
}).values;
if (write && only) throw new Error('--write needs every workload, so it cannot go with --only');

function progress(text) {
  process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${text}` : text && `${text}\n`);
}

function replyOf(worker) {
  return new Promise((resolve, reject) => {
    const onExit = () => reject(new Error(`The process for ${worker.spawnargs.at(-1)} failed`));
    worker
      .once('exit', onExit)
      .once('message', (message) => (worker.off('exit', onExit), resolve(message)));
  });
}

/** The libraries take short turns, so that a busy moment on the machine slows all of them alike. */
async function takeTurns(group, name) {
  const workers = new Map();
  try {
    for (const library of Object.keys(libraries[group])) {
      workers.set(library, fork(here('worker.mjs'), [group, name, library]));
      await replyOf(workers.get(library));
    }
    const turns = Array.from({ length: TURNS }, () => ({}));
    for (const turn of turns) {
      for (const [library, worker] of workers)
        turn[library] = await (worker.send('go'), replyOf(worker));
    }
    return turns;
  } finally {
    workers.forEach((worker) => worker.kill());
  }
}

const selected = Object.entries(workloads.groups)
  .flatMap(([group, byName]) => Object.keys(byName).map((name) => ({ group, name })))
  .filter(({ name }) => name.includes(only));

const rows = [];
for (const { group, name } of selected) {
  progress(`[${rows.length + 1}/${selected.length}] ${name}`);
  const turns = [];
  for (let round = 0; round < Number(rounds); round++)
    turns.push(...(await takeTurns(group, name)));
  rows.push({
    group,
    name,
    peers: Object.keys(libraries[group]).slice(2),
    isTypical: workloads.typical.includes(name),
    nanoseconds: median(turns.map((turn) => turn.hookrail)),
    ratio: (peer, build) => median(turns.map((turn) => turn[peer] / turn[build])),
  });
}

const tables = speedTables(rows);
if (!only) {
  progress('scale and memory');
  const figuresOf = (id) =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', here('scale.mjs'), id]));
  tables.push(scaleTable(figuresOf('hookrail'), figuresOf('node:events')));
}
progress('');
console.log(tables.join('\n\n'));

if (write) {
  const major = parseInt(process.versions.node);
  const page = here('../docs/performance.md');
  const section = new RegExp(`(?<=<!-- Node ${major} -->).*?(?=<!-- end -->)`, 's');
  const text = readFileSync(page, 'utf8');
  if (!section.test(text)) throw new Error(`docs/performance.md has no section for Node ${major}`);
  writeFileSync(
    page,
    text.replace(section, () => `\n\n${tables.join('\n\n')}\n\n`),
  );
  writeFileSync(
    here(`../docs/performance-${major}.svg`),
    chartOf(rows, `Node ${process.versions.node}`),
  );
}
