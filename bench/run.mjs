// Usage: npm run bench -- [--only TEXT] [--rounds N] [--runtime node|chromium] [--write]
// --write puts the figures into docs/performance.md.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { coldFigures } from './cold.mjs';
import { canRun } from './libraries.cjs';
import * as runtimes from './runtimes.mjs';
import { sizes } from './sizes.mjs';
import { median } from './statistics.mjs';
import {
  coldTable,
  JIT,
  scaleTable,
  sizeTable,
  speedTables,
  summaryTable,
  TAPABLE_WITH_JIT,
} from './tables.mjs';
import groups from './workloads/index.cjs';

const TURNS = 9;
const here = (path) => join(import.meta.dirname, path);

const options = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    rounds: { type: 'string', default: '2' },
    runtime: { type: 'string', multiple: true, default: ['node', 'chromium'] },
    write: { type: 'boolean' },
  },
}).values;
if (options.write && options.only)
  throw new Error('--write needs every workload, so it cannot go with --only');

function progress(text) {
  process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${text}` : text && `${text}\n`);
}

/** The libraries take short turns, so that a busy moment on the machine slows all of them alike. */
async function takeTurns(runtime, group, title, libraries) {
  const contestants = new Map();
  try {
    for (const library of libraries)
      contestants.set(library, await runtime.start(group, title, library));
    const turns = Array.from({ length: TURNS }, () => ({}));
    for (const turn of turns) {
      for (const [library, { takeTurn }] of contestants) turn[library] = await takeTurn();
    }
    return turns;
  } finally {
    for (const { stop } of contestants.values()) await stop();
  }
}

async function measure(runtime) {
  const rows = [];
  for (const [group, all] of runtime.groups) {
    for (const title of Object.keys(groups[group])) {
      if (!`${group}: ${title}`.includes(options.only)) continue;
      progress(`${runtime.name}: ${title}`);
      const libraries = all.filter((library) => canRun(library, title));
      const turns = [];
      for (let round = 0; round < Number(options.rounds); round++) {
        turns.push(...(await takeTurns(runtime, group, title, libraries)));
      }
      const [ours, ...others] = libraries;
      const ratioOf = (peer, subject = ours) =>
        median(turns.map((turn) => turn[peer] / turn[subject]));
      const ratios = Object.fromEntries(others.map((library) => [library, ratioOf(library)]));
      if (ratios.tapable) ratios[TAPABLE_WITH_JIT] = ratioOf('tapable', JIT);
      rows.push({ group, title, ratios, nanoseconds: median(turns.map((turn) => turn[ours])) });
    }
  }
  return rows;
}

function scale() {
  progress('scale and memory');
  const figuresOf = (id) =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', here('scale.mjs'), id]));
  return scaleTable(figuresOf('hookrail'), figuresOf('node:events'));
}

/** A runtime has a row in the page's summary, and may have marked sections for its other tables. */
function write(label, { summary, ...tables }) {
  const path = here('../docs/performance.md');
  const row = new RegExp(`^\\| ${label} .*`, 'm');
  let page = readFileSync(path, 'utf8').replace(row, () => summary.match(row)[0]);
  for (const [kind, table] of Object.entries(tables)) {
    const section = new RegExp(`(?<=<!-- ${label} ${kind} -->).*?(?=\\n<!-- )`, 's');
    page = page.replace(section, () => `\n\n${table}\n`);
  }
  writeFileSync(path, page);
}

for (const name of options.runtime) {
  const runtime = await runtimes[name]();
  const rows = await measure(runtime).finally(runtime.close);
  const label = name === 'node' ? runtime.name.split('.')[0] : 'Chromium';
  const tables = speedTables(rows);
  if (!options.only) tables.summary = summaryTable(label, rows);
  if (!options.only && name === 'node') {
    Object.assign(tables, {
      cold: coldTable(coldFigures()),
      scale: scale(),
      size: sizeTable(sizes()),
    });
  }
  progress('');
  console.log([runtime.name, ...Object.values(tables).filter(Boolean)].join('\n\n'), '\n');
  if (options.write) write(label, tables);
}
