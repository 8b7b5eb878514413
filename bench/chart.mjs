// Draws, for each workload, how many times faster each build is than the main peer.
const [WIDTH, LEFT, RIGHT, TOP, ROW] = [860, 370, 50, 70, 32];
const TICKS = [0.25, 0.5, 1, 2, 4, 8];
const BUILDS = [
  { build: 'hookrail', label: 'default', colour: '#1f6fb2' },
  { build: 'hookrail/jit', label: 'enableJit()', colour: '#e08a1e' },
];

/** The scale is logarithmic, so that twice as fast and half as fast are bars of one length. */
function xOf(ratio) {
  const [least, most] = [TICKS[0] / 1.5, TICKS.at(-1)];
  const share = Math.log(Math.min(Math.max(ratio, least), most) / least) / Math.log(most / least);
  return Math.round(LEFT + share * (WIDTH - LEFT - RIGHT));
}

function text(x, y, content, anchor = 'start', attributes = '') {
  const escaped = String(content).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" ${attributes}>${escaped}</text>`;
}

const box = (x, y, width, height, fill) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;

function barsOf({ name, peers: [peer], ratio }, index) {
  const top = TOP + index * ROW;
  const bars = BUILDS.flatMap(({ build, colour }, position) => {
    const value = ratio(peer, build);
    const [from, to] = [xOf(1), xOf(value)].sort((a, b) => a - b);
    const y = top + 3 + position * 13;
    return [
      box(from, y, Math.max(to - from, 1), 12, colour),
      text(to + 5, y + 10, value.toFixed(2), 'start', 'font-size="11"'),
    ];
  });
  return [text(16, top + 20, name), text(LEFT - 10, top + 20, peer, 'end', 'fill="#666"'), ...bars];
}

export function chartOf(rows, runtime) {
  const bottom = TOP + rows.length * ROW;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 34}" font-family="sans-serif" font-size="12" fill="#222">`,
    box(0, 0, WIDTH, bottom + 34, '#fff'),
    text(
      16,
      28,
      `The peer's time over hookrail's, on ${runtime}`,
      'start',
      'font-size="16" font-weight="bold"',
    ),
    ...BUILDS.flatMap(({ label, colour }, index) => [
      box(16 + index * 90, 44, 12, 12, colour),
      text(34 + index * 90, 54, label),
    ]),
    text(xOf(1) - 8, 60, '← the peer is faster', 'end', 'fill="#666"'),
    text(xOf(1) + 8, 60, 'hookrail is faster →', 'start', 'fill="#666"'),
    ...TICKS.flatMap((tick) => [
      box(xOf(tick), TOP, 1, bottom - TOP, tick === 1 ? '#222' : '#e4e4e4'),
      text(xOf(tick), bottom + 18, `${tick}x`, 'middle'),
    ]),
    ...rows.flatMap(barsOf),
    '</svg>\n',
  ].join('\n');
}
