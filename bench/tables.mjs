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

export function speedTables(rows) {
  const kinds = [
    rows.filter(({ group }) => group !== 'hooks'),
    rows.filter(({ group }) => group === 'hooks'),
  ];
  return kinds
    .filter((kind) => kind.length > 0)
    .map((kind) => {
      const [{ peers }] = kind;
      const columns = ['hookrail', 'hookrail/jit'].flatMap((build) =>
        peers.map((peer) => ({ peer, build })),
      );
      const lines = kind.map((row) => [
        row.name,
        row.nanoseconds.toFixed(0),
        ...columns.map(({ peer, build }) =>
          row.peers.includes(peer) ? times(row.ratio(peer, build)) : '',
        ),
      ]);
      const typical = kind.filter(({ isTypical }) => isTypical);
      if (typical.length > 1) {
        const means = columns.map(({ peer, build }) =>
          times(geometricMean(typical.map((row) => row.ratio(peer, build)))),
        );
        lines.splice(typical.length, 0, [
          `_geometric mean of the ${typical.length} above_`,
          '',
          ...means,
        ]);
      }
      const headings = columns.map(({ peer, build }) =>
        build === 'hookrail' ? peer : `JIT: ${peer}`,
      );
      return table(['Workload', 'ns', ...headings], lines);
    });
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
