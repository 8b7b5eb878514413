import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { Hooks } from 'hookrail';

export const ROOT = join(__dirname, '../..');

/** Defines the same tests for both entries that export an emitter. */
export function describeBothEmitters(title, define) {
  for (const entry of ['hookrail', 'hookrail/node']) {
    describe(`${title} (${entry})`, () => define(require(entry), entry));
  }
}

/** A log, and a maker of callbacks that write their label to it. */
export function recorder() {
  const log = [];
  return { log, note: (label) => () => void log.push(label) };
}

/** Hooks whose runs are all traced. */
export function traced() {
  const hooks = new Hooks();
  hooks.trace(() => {});
  return hooks;
}

/** An `explain` table without its column of times. */
export const timeless = (text) => text.replace(/ +(ms|\d+\.\d\d)$/gm, '');

export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  return expect.fail('Nothing was thrown');
}

export const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail('The promise did not reject'),
    (error) => error,
  );

export const fail = (error) => () => {
  throw error;
};

export const hang = () => new Promise(() => {});

export const range = (length) => [...Array(length).keys()];

export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Runs Node from the project's root, on the same variant of the library. `realJit` leaves out the forced JIT. */
export function spawnNode(args, { realJit = false, ...options } = {}) {
  const flags = JSON.parse(process.env.HOOKRAIL_PRELOAD ?? '[]')
    .filter((file) => !(realJit && file.endsWith('jit-early.cjs')))
    .flatMap((file) => ['--require', file]);
  return spawnSync(process.execPath, [...flags, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 100_000,
    ...options,
  });
}

/** The same, for a process that must succeed. Returns what it printed. */
export function outputOf(args, options?) {
  const { status, stdout, stderr } = spawnNode(args, options);
  expect(status, stderr + stdout).to.equal(0);
  return stdout.trimEnd();
}

/** Runs a self-contained function in a new process, and returns its result through JSON. */
export function inNewProcess(program, { flags = [], ...options } = {}) {
  const source = `Promise.resolve((${program})()).then((result) => console.log(JSON.stringify(result)))`;
  return JSON.parse(outputOf([...flags, '--eval', source], options));
}

function captureWarnings() {
  const { emitWarning } = process;
  const warnings = [];
  process.emitWarning = (warning) => void warnings.push(warning);
  return { warnings, [Symbol.dispose]: () => (process.emitWarning = emitWarning) };
}

/** The warnings that `run` gives through `process.emitWarning`. */
export function warningsOf(run) {
  using capture = captureWarnings();
  run();
  return capture.warnings;
}

/** The same, for warnings that come before the next turn of the event loop after an async `run`. */
export async function laterWarningsOf(run) {
  using capture = captureWarnings();
  await run();
  await nextTurn();
  return capture.warnings;
}

/** Hooks whose `onError` lists `[owner, name, code or message]` in `reports`. */
export function isolated(options = {}) {
  const reports = [];
  const onError = (error, { owner, name }) =>
    void reports.push([owner, name, error.code ?? error.message]);
  return { hooks: new Hooks({ onError, ...options }), reports };
}
