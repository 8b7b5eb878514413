import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';
import { tarball } from '../support/tarball';

/** A project with the packed package installed in it. The tools resolve from the folder above. */
export const PROJECT = join(__dirname, 'build');

const QUIET = {
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  NO_UPDATE_NOTIFIER: '1',
  NO_COLOR: '1',
};

export function createProject(files) {
  rmSync(PROJECT, { recursive: true, force: true });
  mkdirSync(join(PROJECT, 'node_modules/hookrail'), { recursive: true });
  run('tar', '-xzf', tarball(), '--strip-components=1', '-C', 'node_modules/hookrail');
  cpSync(join(ROOT, 'node_modules/eventemitter3'), join(PROJECT, 'node_modules/eventemitter3'), {
    recursive: true,
  });
  cpSync(join(__dirname, 'programs'), PROJECT, { recursive: true });
  for (const [name, text] of Object.entries({ 'package.json': '{}', ...files })) {
    mkdirSync(dirname(join(PROJECT, name)), { recursive: true });
    writeFileSync(join(PROJECT, name), text);
  }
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

const own = (path) => join(ROOT, 'node_modules', path);

export const COMPILERS = {
  '5.2': tool('typescript-oldest'),
  6: own('typescript'),
  7: tool('typescript-newest'),
};
export const NODE_TYPES = {
  20: own('@types/node'),
  24: tool('@types/node'),
  26: tool('types-node-26'),
};

/** Runs one of the `COMPILERS` strictly, with one of the `NODE_TYPES` or none. Returns what it printed. */
export function tsc(compiler, types, files, options = { noEmit: true }) {
  const folderOf = (folders, version) => {
    expect(require(join(folders[version], 'package.json')).version).to.match(RegExp(`^${version}`));
    return folders[version];
  };
  rmSync(join(PROJECT, 'types'), { recursive: true, force: true });
  mkdirSync(join(PROJECT, 'types'));
  if (types) symlinkSync(folderOf(NODE_TYPES, types), join(PROJECT, 'types/node'));
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    lib: ['es2022'],
    typeRoots: ['types'],
    types: types ? ['node'] : [],
    // The newer of Node's types have errors of their own in the oldest compiler.
    skipLibCheck: types !== undefined,
    ...options,
  };
  writeFileSync(join(PROJECT, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  return node(join(folderOf(COMPILERS, compiler), 'bin/tsc'));
}
