// Times `short-program.cjs` in new processes, in turns with Node's class.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from './statistics.mjs';

const TURNS = 41;
const PROGRAM = join(import.meta.dirname, 'workloads/short-program.cjs');

const time = (id) => JSON.parse(execFileSync(process.execPath, [PROGRAM, id]));

export function coldFigures() {
  return ['hookrail', 'hookrail/lite'].map((id) => {
    const turns = Array.from({ length: TURNS }, () => [time(id), time('node:events')]);
    return {
      id,
      load: median(turns.map(([ours]) => ours.load)),
      work: median(turns.map(([ours]) => ours.work)),
      ratio: median(turns.map(([ours, nodes]) => nodes.work / ours.work)),
    };
  });
}
