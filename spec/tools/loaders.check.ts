// `hookrail/register` beside other module loaders. Node's versions differ in which thread runs the hooks.
import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { ROOT } from '../support';
import { tarball } from '../support/tarball';
import { createProject, node, PROJECT, tool } from './project';

const NODES = {
  '20.10': tool('node-oldest/bin/node'),
  20: tool('node-20/bin/node'),
  22: tool('node-22/bin/node'),
  24: tool('node-24/bin/node'),
  26: tool('node-26/bin/node'),
};
const REQUIRE = '--require hookrail/register';
const IMPORT = '--import hookrail/register';

/** An ES module that prints whether `events` has moved, then runs again in `depth` nested workers. */
const app = (proofOfLoader, depth = 0) => `${proofOfLoader}
  import Bare from 'events';
  import { EventEmitter } from 'node:events';
  import { Worker, workerData } from 'node:worker_threads';
  import required from './required.cjs';
  console.log([Bare, EventEmitter, ...required].map((Class) => 'trigger' in Class.prototype).join());
  const depth = workerData ?? ${depth};
  if (depth) new Worker(new URL(import.meta.url), { workerData: depth - 1 });`;
const MOVED = 'true,true,true,true\n';

const FILES = {
  'required.cjs': `module.exports = [require('events'), require('node:events')];`,
  'hooks.mjs': `export const resolve = (id, context, next) => next(id === 'virtual' ? 'node:os' : id, context);`,
  'source.mjs': `import { readFileSync } from 'node:fs';
    export const load = (url, context, next) => url.endsWith('.txt')
      ? { format: 'commonjs', source: readFileSync(new URL(url)), shortCircuit: true } : next(url, context);`,
  'app.txt': `const Classes = [require('events'), require('node:events')];
    console.log([...Classes, ...Classes.map((each) => each.EventEmitter)].map((Class) => 'trigger' in Class.prototype).join());`,
  'async.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
  'sync.mjs': `import { registerHooks } from 'node:module'; import { resolve } from './hooks.mjs'; registerHooks({ resolve });`,
  'ts-node.mjs': `import { register } from 'node:module'; register('ts-node/esm', import.meta.url);`,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { module: 'nodenext', target: 'es2022' },
    'ts-node': { transpileOnly: true },
  }),
  // Each of these fails without its loader: Node's own TypeScript has no `enum`.
  'app.mjs': app(`import 'virtual';`),
  'workers.mjs': app(`import 'virtual';`, 2),
  'app.mts': app('enum Proof {}'),
  'app.cts': `enum Proof {}
    import Bare = require('events');
    import { EventEmitter } from 'node:events';
    Promise.all([import('events'), import('node:events')]).then((imported) =>
      console.log([Bare, EventEmitter, ...imported.map((each) => each.default)].map((Class) => 'trigger' in Class.prototype).join()));`,
};

/** Node loads by kind of flag, `--require` first. So order matters only between two of one kind. */
const inEveryOrder = (flag) => [
  `${REQUIRE} ${flag}`,
  `${IMPORT} ${flag}`,
  ...(flag.startsWith('--import') ? [`${flag} ${IMPORT}`] : []),
];
const TS_NODE = '--require ts-node/register';

const LOADERS = [
  { name: 'module.register', flags: inEveryOrder('--import ./async.mjs') },
  { name: '--loader', flags: inEveryOrder('--loader ./hooks.mjs') },
  { name: '--experimental-loader', flags: [`${REQUIRE} --experimental-loader ./hooks.mjs`] },
  {
    name: 'module.registerHooks',
    flags: inEveryOrder('--import ./sync.mjs'),
    not: ['20.10', '20'],
  },
  // On Node 20.10, such a file cannot require any ordinary CommonJS file.
  {
    name: 'a loader of CommonJS source',
    flags: inEveryOrder('--loader ./source.mjs'),
    main: 'app.txt',
    not: ['20.10'],
  },
  { name: 'ts-node/esm as --loader', flags: inEveryOrder('--loader ts-node/esm'), main: 'app.mts' },
  {
    name: 'ts-node/esm, registered',
    flags: inEveryOrder('--import ./ts-node.mjs'),
    main: 'app.mts',
  },
  // Any `--import` flag takes the main file away from ts-node/register.
  {
    name: 'ts-node/register',
    flags: [`${REQUIRE} ${TS_NODE}`, `${TS_NODE} ${REQUIRE}`],
    main: 'app.cts',
  },
  { name: 'tsx, on an ES module', flags: inEveryOrder('--import tsx'), main: 'app.mts' },
  { name: 'tsx, on CommonJS', flags: inEveryOrder('--import tsx'), main: 'app.cts' },
];

async function expectMoved(program, args, { times = 1, NODE_OPTIONS = '' } = {}) {
  const options = { cwd: PROJECT, timeout: 30_000, env: { ...process.env, NODE_OPTIONS } };
  const { stdout } = await promisify(execFile)(program, args, options);
  expect(stdout, `${NODE_OPTIONS} ${args.join(' ')}`).to.equal(MOVED.repeat(times));
}

describe('hookrail/register, beside another loader', () => {
  before(() => createProject(FILES));

  for (const [version, program] of Object.entries(NODES)) {
    describe(`on Node ${version}`, () => {
      for (const { name, flags, main = 'app.mjs', not = [] } of LOADERS) {
        if (not.includes(version)) continue;
        it(`works with ${name}`, () =>
          Promise.all(flags.map((each) => expectMoved(program, [...each.split(' '), main]))));
      }

      it('reaches nested workers, from the command line and from NODE_OPTIONS', () =>
        Promise.all(
          [REQUIRE, IMPORT].flatMap((ours) => [
            expectMoved(program, `${ours} --loader ./hooks.mjs workers.mjs`.split(' '), {
              times: 3,
            }),
            expectMoved(program, ['workers.mjs'], {
              times: 3,
              NODE_OPTIONS: `${ours} --import ./async.mjs`,
            }),
          ]),
        ));
    });
  }
});

describe("hookrail/register, under Yarn's Plug'n'Play", () => {
  const yarn = tool('@yarnpkg/cli-dist/bin/yarn.js');
  before(() => {
    createProject({
      'required.cjs': FILES['required.cjs'],
      'app.mjs': app(`if (!process.versions.pnp) throw new Error('Not under PnP');`, 1),
      'package.json': JSON.stringify({
        dependencies: { hookrail: `file:${tarball()}` },
        resolutions: { eventemitter3: `file:${join(ROOT, 'node_modules/eventemitter3')}` },
      }),
      'yarn.lock': '',
      '.yarnrc.yml': JSON.stringify({
        enableImmutableInstalls: false,
        enableNetwork: false,
        enableTelemetry: false,
        globalFolder: '.yarn/global',
        pnpEnableEsmLoader: true,
      }),
    });
    rmSync(join(PROJECT, 'node_modules'), { recursive: true });
    node(yarn, 'install');
  });

  for (const [version, program] of Object.entries(NODES)) {
    it(`works on Node ${version}`, () =>
      Promise.all(
        [REQUIRE, IMPORT].map((ours) =>
          expectMoved(program, [yarn, 'node', ...ours.split(' '), 'app.mjs'], { times: 2 }),
        ),
      ));
  }
});
