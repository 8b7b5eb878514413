// Every kind of warning, in the sandboxes of Jest and Vitest, with the real `process.emitWarning`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';
import { createProject, node, PROJECT, tool } from './project';

/** It runs outside the sandbox, where the warnings arrive. */
const RECORDER = `process.on('warning', ({ name, message, emitter, type, count, cause }) => {
  const fields = { name, message, listeners: emitter?.listenerCount(type), count, cause: cause?.code };
  require('node:fs').appendFileSync(__dirname + '/warnings.jsonl', JSON.stringify(fields) + '\\n');
});`;

const TEST = `test('nothing throws', async () => {
  expect(fs.existsSync instanceof Function).toBe(false);
  for (const { EventEmitter } of [main, onNode]) {
    const emitter = new EventEmitter();
    for (let count = 0; count < 11; count++) emitter.on('data', () => {});
  }
  new main.EventEmitter().on('a', () => {}, { prioirty: 1 }).on('a', () => {}, new AbortController().signal);

  const hooks = new main.Hooks({ drainTimeout: 1 });
  hooks.defineAction('old', { deprecated: true });
  hooks.addAction('old', () => new Promise(() => {}));
  const scope = hooks.scope('db');
  scope.defer(() => fs.readFileSync('absent'));
  scope.dispose();
  hooks.doAction('old');
  await hooks.disposeAsync();
  await new Promise((resolve) => setTimeout(resolve, 20));
});`;

function expectEveryWarning() {
  const warnings = readFileSync(join(PROJECT, 'warnings.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ name }) => name !== 'ExperimentalWarning');
  const leak = { name: 'MaxListenersExceededWarning', listeners: 11, count: 11 };
  expect(warnings.map(({ message, ...fields }) => fields)).to.eql([
    leak,
    leak,
    { name: 'HookrailWarning' },
    { name: 'HookrailWarning' },
    { name: 'DeprecationWarning' },
    { name: 'HookrailWarning', cause: 'ENOENT' },
    { name: 'HookrailWarning', cause: 'ERR_HOOK_TIMEOUT' },
  ]);
  expect(warnings[5].message).to.include('no such file');
}

describe('every kind of warning arrives, with its fields,', () => {
  for (const environment of ['node', 'jsdom']) {
    it(`under Jest, in its ${environment} environment`, () => {
      createProject({
        'recorder.cjs': RECORDER,
        'a.test.js': `const [fs, main, onNode] = ['node:fs', 'hookrail', 'hookrail/node'].map(require); ${TEST}`,
      });
      const flags = ['--no-watchman', '--no-cache', '--runInBand', '--env', environment];
      node('--require', './recorder.cjs', tool('jest/bin/jest.js'), ...flags);
      expectEveryWarning();
    });
  }

  it("under Vitest's vmThreads", () => {
    const test = {
      globals: true,
      pool: 'vmThreads',
      execArgv: ['--require', join(PROJECT, 'recorder.cjs')],
    };
    createProject({
      'recorder.cjs': RECORDER,
      'vitest.config.mjs': `export default ${JSON.stringify({ test })};`,
      'a.test.mjs': `import fs from 'node:fs'; import * as main from 'hookrail'; import * as onNode from 'hookrail/node'; ${TEST}`,
    });
    node(join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run');
    expectEveryWarning();
  });
});
