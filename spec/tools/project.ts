import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';

/** A project with the built package installed in it. The tools resolve from the folder above. */
export const PROJECT = join(__dirname, 'build');

const QUIET = {
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  NO_UPDATE_NOTIFIER: '1',
  NO_COLOR: '1',
};

export function createProject(files) {
  rmSync(PROJECT, { recursive: true, force: true });
  mkdirSync(PROJECT);
  for (const path of ['dist', 'package.json']) {
    cpSync(join(ROOT, path), join(PROJECT, 'node_modules/hookrail', path), { recursive: true });
  }
  cpSync(join(ROOT, 'node_modules/eventemitter3'), join(PROJECT, 'node_modules/eventemitter3'), {
    recursive: true,
  });
  cpSync(join(__dirname, 'programs'), PROJECT, { recursive: true });
  for (const [name, text] of Object.entries({ 'package.json': '{}', ...files }))
    writeFileSync(join(PROJECT, name), text);
}

/** How many copies of the library a bundle holds, by a message that each has once. */
export const copiesIn = (file) =>
  readFileSync(join(PROJECT, file), 'utf8').match(/cannot share callbacks/g).length;

export const tool = (path) => join(__dirname, 'node_modules', path);

/** Runs a program that must succeed, in the project. Returns what it printed. */
export function run(program, ...args) {
  const options = {
    cwd: PROJECT,
    encoding: 'utf8',
    timeout: 100_000,
    env: { ...process.env, ...QUIET },
  };
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  expect(status, `${error ?? ''}${stderr}${stdout}`).to.equal(0);
  return stdout.trimEnd();
}

export const node = (...args) => run(process.execPath, ...args);
