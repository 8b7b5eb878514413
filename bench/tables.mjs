import { geometricMean } from './statistics.mjs';

/** Markdown, aligned so that it also reads in a terminal. */
function table(headings, rows) {
  const widths = headings.map((_, column) =>
    Math.max(3, ...[headings, ...rows].map((row) => row[column].length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell[column ? 'padStart' : 'padEnd'](widths[column])).join(' | ')} |`;
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column ? ':' : '-'));
  return [headings, rule, ...rows].map(line).join('\n');
}

/** Bold where the peer wins. */
function times(ratio) {
  const text = ratio.toFixed(ratio < 10 ? 2 : 1);
  return Number(text) < 1 ? `**${text}**` : text;
}

export const JIT = 'hookrail/jit';
export const TAPABLE_WITH_JIT = 'tapable, JIT on';

/** For each table of speeds, its groups of workloads. */
const TABLES = {
  emitter: ['emitter', 'context', 'emitterUses'],
  lite: ['lite'],
  hooks: ['hooks', 'asyncHooks', 'hookUses'],
  others: ['parallel', 'results', 'pipelines', 'patterns'],
};

const rowsOf = (name, rows) => rows.filter(({ group }) => TABLES[name].includes(group));
const ratiosOf = (library, rows) => rows.flatMap(({ ratios }) => ratios[library] ?? []);

export function speedTables(rows) {
  return Object.fromEntries(
    Object.keys(TABLES).map((name) => [name, speedTable(rowsOf(name, rows))]),
  );
}

function speedTable(rows) {
  if (rows.length === 0) return '';
  const all = [...new Set(rows.flatMap(({ ratios }) => Object.keys(ratios)))];
  const libraries = [...all.filter((each) => each !== JIT), ...all.filter((each) => each === JIT)];
  const cell = (library, ratio) => (ratio ? times(library === JIT ? 1 / ratio : ratio) : '');
  const lines = rows.map(({ title, nanoseconds, ratios }) => [
    title,
    nanoseconds.toFixed(0),
    ...libraries.map((library) => cell(library, ratios[library])),
  ]);
  const means = libraries.map((library) => cell(library, geometricMean(ratiosOf(library, rows))));
  return table(
    ['Workload', 'ns', ...libraries.map((library) => (library === JIT ? 'JIT gain' : library))],
    [...lines, ['Geometric mean of the column', '', ...means]],
  );
}

const SUMMARIES = [
  ["Emitter, against Node's class", 'emitter', ['node:events', 'events']],
  ['Emitter, against eventemitter3', 'emitter', ['eventemitter3']],
  ['Lite, against eventemitter3', 'lite', ['eventemitter3']],
  ['Hooks, against @wordpress/hooks', 'hooks', ['@wordpress/hooks']],
];

/** One row. Each cell is the geometric mean of a whole column of a table, and its worst ratio. */
export function summaryTable(runtime, rows) {
  const cells = SUMMARIES.map(([, name, peers]) => {
    const ratios = peers.flatMap((peer) => ratiosOf(peer, rowsOf(name, rows)));
    return ratios.length > 0
      ? `${times(geometricMean(ratios))} (${times(Math.min(...ratios))})`
      : '';
  });
  return table(['Runtime', ...SUMMARIES.map(([title]) => title)], [[runtime, ...cells]]);
}

export function coldTable(rows) {
  return table(
    ['A short program', 'Loading, ms', 'Work, ms', 'node:events'],
    rows.map(({ id, load, work, ratio }) => [id, load.toFixed(1), work.toFixed(1), times(ratio)]),
  );
}

export function sizeTable(rows) {
  return table(
    ['Bundle', 'Bytes'],
    rows.map(({ title, bytes }) => [title, bytes.toLocaleString('en')]),
  );
}

export function scaleTable(ours, nodes) {
  const growth = (job) =>
    job ? `${(job.large / job.small).toFixed(0)}x (${job.large.toFixed(0)} ms)` : '';
  const both = (format) => [ours, nodes].map(format);
  return table(
    ['Scale and memory', 'hookrail', 'node:events'],
    [
      ...ours.scale.map(({ name }, index) => [
        `100,000 over 10,000: ${name}`,
        ...both(({ scale }) => growth(scale[index])),
      ]),
      [
        '1,000 listeners, a tenth with a constraint, added and run',
        ...both(({ constraintsMs }) => (constraintsMs ? `${constraintsMs.toFixed(0)} ms` : '')),
      ],
      [
        'an emitter with 3 listeners on 2 events',
        ...both(({ emitterBytes }) => `${emitterBytes.toFixed(0)} B`),
      ],
      [
        'left by a million names, each used once',
        ...both(({ nameBytes }) => `${(Math.max(nameBytes, 0) / 1000).toFixed(0)} kB`),
      ],
    ],
  );
}
