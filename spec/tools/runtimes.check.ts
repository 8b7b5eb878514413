import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { copiesIn, createProject, node, PROJECT, run, tool } from './project';

const EXPECTED = JSON.stringify([['early', 'late'], 60000, ['bad'], 'Hi', [7], 'result: 3', 4]);

describe('the smoke program', () => {
  before(() =>
    createProject({
      'main.mjs': `import { smoke } from './smoke.mjs'; console.log(await smoke());`,
      'worker.mjs': `import { smoke } from './smoke.mjs';
        export default { fetch: async () => new Response(await smoke()) };`,
      'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (
          services = [(name = "main", worker = (modules = [(name = "main", esModule = embed "worker.js")], compatibilityDate = "2026-01-01"))],
          sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`,
      'native.js': `import { smoke } from './smoke.mjs'; import { Hooks } from 'hookrail'; import Lite from 'hookrail/lite';
        smoke().then((text) => print(require('hookrail').Hooks === Hooks && require('hookrail/lite').EventEmitter === Lite ? text : 'two copies'), (error) => print(error.stack));`,
      'babel.config.js': `module.exports = { presets: ['@react-native/babel-preset'] };`,
      'metro.config.js': `module.exports = { watchFolders: [${JSON.stringify(tool(''))}], maxWorkers: 1, cacheStores: [], resolver: { useWatchman: false } };`,
    }),
  );

  it('runs on Bun', () =>
    expect(run(tool('.bin/bun'), '--no-install', 'main.mjs')).to.equal(EXPECTED));

  it('runs on Deno', () => {
    expect(run(tool('.bin/deno'), 'run', '--node-modules-dir=manual', 'main.mjs')).to.equal(
      EXPECTED,
    );
  });

  it("runs on Node 20.10, with Node's class and statics", () => {
    const oldest = tool('node-oldest/bin/node');
    const check = `const ours = require('hookrail/node'), events = require('events');
      console.log(process.version, new ours() instanceof events, ours.on === events.on)`;
    expect([run(oldest, 'main.mjs'), run(oldest, '--eval', check)]).to.eql([
      EXPECTED,
      'v20.10.0 true true',
    ]);
  });

  it('runs on workerd, in a request', async () => {
    const conditions = ['workerd', 'worker', 'browser'];
    buildSync({
      absWorkingDir: PROJECT,
      entryPoints: ['worker.mjs'],
      outfile: 'worker.js',
      bundle: true,
      format: 'esm',
      conditions,
    });
    const server = spawn(tool('.bin/workerd'), ['serve', 'worker.capnp', '--control-fd=1'], {
      cwd: PROJECT,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const { port } = JSON.parse((await once(server.stdout, 'data'))[0]);
      expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).to.equal(EXPECTED);
    } finally {
      server.kill();
    }
  });

  it('runs on Hermes, from a Metro bundle with one copy', () => {
    node(
      tool('metro/src/cli.js'),
      'build',
      'native.js',
      '--out',
      'native.bundle.js',
      '--platform',
      'android',
    );
    expect(copiesIn('native.bundle.js')).to.equal(1);
    expect(run(tool('hermes-engine-cli/linux64-bin/hermes'), '-w', 'native.bundle.js')).to.equal(
      EXPECTED,
    );
  });
});
