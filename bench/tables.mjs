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

const JIT = 'hookrail/jit';

export function speedTable(rows) {
  if (rows.length === 0) return '';
  const libraries = [...new Set(rows.flatMap(({ ratios }) => Object.keys(ratios)))];
  const peers = libraries.filter((library) => library !== JIT);
  const hasJit = libraries.includes(JIT);
  const lines = rows.map(({ title, nanoseconds, ratios }) => [
    title,
    nanoseconds.toFixed(0),
    ...peers.map((peer) => (ratios[peer] ? times(ratios[peer]) : '')),
    ...(hasJit ? [times(1 / ratios[JIT])] : []),
  ]);
  return table(['Workload', 'ns', ...peers, ...(hasJit ? ['JIT gain'] : [])], lines);
}

const SUMMARIES = [
  ["Emitter, against Node's class", ['emitter'], ['node:events', 'events']],
  ['Emitter, against eventemitter3', ['emitter', 'context'], ['eventemitter3']],
  ['Sync hooks, against @wordpress/hooks', ['hooks'], ['@wordpress/hooks']],
  ['Async hooks, against the same', ['asyncHooks'], ['@wordpress/hooks']],
];

/** One row, whose cells are a geometric mean and the worst ratio behind it. */
export function summaryTable(runtime, rows) {
  const cells = SUMMARIES.map(([, groups, peers]) => {
    const ratios = rows
      .filter((row) => groups.includes(row.group))
      .flatMap((row) => peers.flatMap((peer) => row.ratios[peer] ?? []));
    return ratios.length > 0
      ? `${times(geometricMean(ratios))} (${times(Math.min(...ratios))})`
      : '';
  });
  return table(['Runtime', ...SUMMARIES.map(([title]) => title)], [[runtime, ...cells]]);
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
