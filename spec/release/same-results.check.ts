// Run by `npm run test:release`. Random programs must give the same results on this build and on the
// last release. SEED and PROGRAMS choose other programs, and RELEASE another commit.
import { once } from 'node:events';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import fc from 'fast-check';
import { ROOT } from '../support';
import { buildOf, LAST_RELEASE } from './build';
import { CORRECTIONS } from './corrections';
import { programs, smallerThan } from './programs';

const { SEED = 1, PROGRAMS = 6000, RELEASE = LAST_RELEASE } = process.env;

/** Gives a function that plays a program on a build, and resolves to what it observed. */
function playerFor(folder, workers) {
  const worker = new Worker(join(__dirname, 'player.cjs'), { workerData: folder });
  workers.push(worker);
  return async (program) => {
    worker.postMessage(program);
    const [log] = await once(worker, 'message');
    if (!Array.isArray(log)) throw new Error(log);
    return log;
  };
}

/** Where two players first disagree on a program, if they do. */
async function differenceOf(players, program) {
  const [ours, theirs] = await Promise.all(players.map((play) => play(program)));
  if (isDeepStrictEqual(ours, theirs)) return undefined;
  const place = [...ours, undefined].findIndex((line, index) => line !== theirs[index]);
  return { ours: ours[place], theirs: theirs[place] };
}

async function shrunk(players, program) {
  for (const smaller of smallerThan(program)) {
    if (await differenceOf(players, smaller)) return shrunk(players, smaller);
  }
  return program;
}

const stepsOf = (program) => program.flatMap((step) => (step.step ? [step, step.step] : step));

/** A description of each smallest program on which the players disagree, unless a correction explains it. */
async function faultsAmong(players, candidates, corrections = []) {
  const faults = new Set();
  for (const candidate of candidates) {
    if (!(await differenceOf(players, candidate))) continue;
    const program = await shrunk(players, candidate);
    if (corrections.some(({ explains }) => explains(stepsOf(program)))) continue;
    faults.add(JSON.stringify({ program, ...(await differenceOf(players, program)) }));
  }
  return [...faults].sort((a, b) => a.length - b.length).join('\n');
}

describe('random programs', function () {
  this.timeout(600_000);
  const workers = [];
  let ours, twin, theirs, samples;
  before(() => {
    ours = playerFor(ROOT, workers);
    twin = playerFor(ROOT, workers);
    theirs = playerFor(buildOf(RELEASE), workers);
    samples = fc.sample(programs, {
      seed: Number(SEED),
      numRuns: Number(PROGRAMS),
      unbiased: true,
    });
  });
  after(() => Promise.all(workers.map((worker) => worker.terminate())));

  it(`give the results of ${RELEASE}, but for the corrections`, async () => {
    const faults = await faultsAmong([ours, theirs], samples, CORRECTIONS);
    expect(faults, `These differ:\n${faults}\n`).to.be.empty;
  });

  it('meet no TypeError that has no code', async () => {
    for (const program of samples)
      expect(String(await ours(program))).not.to.include('TypeError undefined');
  });

  it('give the same results if rawListeners is read after each step', async () => {
    const looking = (program) => twin(program.flatMap((step) => [step, { op: 'look' }]));
    const faults = await faultsAmong([ours, looking], samples.slice(0, PROGRAMS / 2));
    expect(faults, `These differ:\n${faults}\n`).to.be.empty;
  });

  it('are seen to differ if a build calls listeners in another order', async () => {
    const reordering = (program) =>
      theirs(program.map((step) => (step.op === 'on' ? { ...step, op: 'prependListener' } : step)));
    const differences = [];
    for (const program of samples.slice(0, 100))
      differences.push(await differenceOf([ours, reordering], program));
    expect(differences.filter(Boolean).length).to.be.above(5);
  });

  for (const { reason, example, explains } of CORRECTIONS) {
    it(`differ on purpose: ${reason}`, async () => {
      expect(await differenceOf([ours, theirs], example)).to.be.ok;
      expect(explains(stepsOf(example))).to.be.true;
    });
  }
});
