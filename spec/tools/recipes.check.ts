// The recipes of the migration guide, as they stand there, and other tools that a project meets.
import { join } from 'node:path';
import { expect } from 'chai';
import { rollup } from 'rollup';
import { ROOT } from '../support';
import { filesOn, readPage } from './manual';
import { copiesIn, createProject, node, PROJECT, run, tool } from './project';

const guide = readPage('migration');

describe('events, aliased by the recipe for', () => {
  const app = `import Bare from 'events'; import { EventEmitter } from 'node:events';
    import { Hooks } from 'hookrail'; import { classes, lite } from './dependency.cjs'; import Lite from 'hookrail/lite';
    const hooks = new Hooks();
    hooks.addFilter('a', () => 'moved');
    console.log(...[Bare, EventEmitter, ...classes].map((Class) => new Class({ hooks }).trigger('a')),
      lite.EventEmitter === Lite && new Lite().add('a', () => 'lite').trigger('a'));`;
  const expectToWork = (file) =>
    expect([node(file), copiesIn(file)]).to.eql(['moved moved moved moved lite', 1]);
  before(() =>
    createProject({
      ...filesOn('migration'),
      'dependency.cjs': `exports.classes = [require('events'), require('node:events').EventEmitter];
        exports.lite = require('hookrail/lite');`,
      'app.js': app,
      // Node 20.10 knows an ES module only by its extension.
      'app.mjs': app,
      'app.test.js': `const { Hooks } = require('hookrail');
        test('lite', () => expect(new (require('hookrail/lite').EventEmitter)().add('a', () => 1).trigger('a')).toBe(1));
        test('moved', async () => {
          for (const Class of require('./dependency.cjs').classes) {
            const emitter = new Class({ hooks: new Hooks() }).add('a', () => 'moved');
            expect([emitter.trigger('a'), typeof Class.on, require('stream').Readable.from([]) instanceof Class]).toEqual(['moved', 'function', true]);
            expect(new Class().on('b', String).off('b', String)).toEqual(new Class());
          }
        });`,
    }),
  );

  for (const [version, program] of [
    ['this version', process.execPath],
    ['20.10', tool('node-oldest/bin/node')],
  ]) {
    it(`plain Node, at ${version}`, () => {
      const args = guide.match(/^node (.*) app\.js$/m)[1].split(' ');
      expect(run(program, ...args, 'app.mjs')).to.equal('moved moved moved moved lite');
    });
  }

  it('Vite', () => {
    const build = `(await import('vite')).build({ logLevel: 'error', build: { lib: { entry: 'app.js', formats: ['es'], fileName: 'vite' } } })`;
    node('--input-type=module', '--eval', build);
    expectToWork('dist/vite.mjs');
  });

  for (const [target, config] of [
    ['web', 'webpack'],
    ['node', 'webpack.node'],
  ]) {
    it(`webpack, for the ${target} target`, () => {
      const overrides = JSON.stringify({ target, mode: 'production', entry: './app.js' });
      node(
        '--eval',
        `require('webpack')({ ...require('./${config}.config.js'), ...${overrides} }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(String(stats));
      })`,
      );
      expectToWork('dist/main.js');
    });
  }

  for (const platform of ['browser', 'node', 'neutral']) {
    it(`esbuild, for the ${platform} platform`, () => {
      const flags = guide.match(/^esbuild (.*)$/m)[1].split(' ');
      run(
        join(ROOT, 'node_modules/.bin/esbuild'),
        ...flags,
        `--platform=${platform}`,
        '--format=iife',
        '--outfile=dist/esbuild.js',
      );
      expectToWork('dist/esbuild.js');
    });
  }

  for (const environment of ['node', 'jsdom']) {
    it(`Jest, in its ${environment} environment`, () => {
      node(
        tool('jest/bin/jest.js'),
        '--env',
        environment,
        '--no-watchman',
        '--no-cache',
        '--runInBand',
      );
    });
  }
});

describe('the package', () => {
  before(() =>
    createProject({
      'required.cjs': `module.exports = [require('hookrail').Hooks, require('hookrail/global'), require('hookrail/node'), require('hookrail/lite')];`,
      'mixed.mjs': `import { Hooks } from 'hookrail'; import required from './required.cjs'; import Lite from 'hookrail/lite'; console.log(required[0] === Hooks && required[3].EventEmitter === Lite);`,
    }),
  );

  for (const browser of [false, true]) {
    it(`is in a Rollup bundle once, with browser: ${browser}`, async () => {
      const plugins = [
        require('@rollup/plugin-node-resolve').nodeResolve({ browser }),
        require('@rollup/plugin-commonjs')(),
      ];
      const build = await rollup({ input: join(PROJECT, 'mixed.mjs'), plugins, onwarn() {} });
      await build.write({ file: join(PROJECT, 'rollup.mjs') });
      expect([node('rollup.mjs'), copiesIn('rollup.mjs')]).to.eql(['true', 1]);
    });
  }
});
