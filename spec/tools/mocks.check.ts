// The module mocks and spies of Jest and Vitest, on every entry.
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';
import { createProject, node, tool } from './project';

const ENTRIES = ['hookrail', 'hookrail/node', 'hookrail/lite', 'hookrail/global', 'hookrail/jit'];
const NAMES = ['main', 'onNode', 'lite', 'shared', 'jit'];

const AUTOMOCKED = `test('every export is a mock', () => {
  const hooks = new main.Hooks();
  hooks.doAction('a');
  new main.Plugins(hooks).activate('b');
  main.stop(), lite.stop(), main.hooksOf(), shared.addFilter(), jit.enableJit();
  for (const mock of [hooks.doAction, main.Plugins, main.stop, lite.stop, main.hooksOf, shared.addFilter, jit.enableJit])
    expect(mock).toHaveBeenCalled();
  for (const { EventEmitter } of [main, onNode, lite]) {
    const emitter = new (class extends EventEmitter {})();
    expect(emitter.emit('error')).toBeUndefined();
    expect(emitter.emit).toHaveBeenCalledWith('error');
  }
});`;

const spied = (
  runner,
) => `test("a spy on a method hears the emitter's own calls, as on Node", () => {
  for (const { EventEmitter } of [main, onNode, lite]) {
    const emitter = new EventEmitter().once('a', () => {});
    const spies = ['on', 'removeListener'].map((name) => ${runner}.spyOn(emitter, name));
    emitter.emit('a');
    emitter.once('b', () => {});
    for (const spy of spies) expect(spy).toHaveBeenCalledTimes(1);
  }
});`;

describe('every entry can be mocked and spied on', () => {
  const each = (line) => ENTRIES.map((entry, index) => line(NAMES[index], entry)).join('\n');

  it('in Jest', () => {
    const requires = each((name, entry) => `const ${name} = require('${entry}');`);
    createProject({
      'mock.test.js': `${each((_, entry) => `jest.mock('${entry}');`)} ${requires} ${AUTOMOCKED}`,
      'spy.test.js': `${requires} ${spied('jest')}
        test('a spy on an export', () => {
          for (const [entry, name] of [[main, 'hooksOf'], [onNode, 'once'], [lite, 'stop'], [shared, 'doAction'], [jit, 'enableJit']]) {
            jest.spyOn(entry, name).mockReturnValue('fake');
            expect(entry[name]()).toBe('fake');
          }
        });`,
      'actual.test.js': `jest.mock('hookrail', () => ({ ...jest.requireActual('hookrail'), stop: () => 'fake' }));
        const { Hooks, stop } = require('hookrail');
        test('a partial mock', () => expect([new Hooks().applyFilters('a', 1), stop()]).toEqual([1, 'fake']));`,
      'dependency.test.js': `const codeOf = () => { try { require('hookrail'); } catch ({ code }) { return code; } };
        test('a mock of eventemitter3 is no alias', () => {
          jest.doMock('eventemitter3', () => ({}));
          expect(codeOf()).toBe('ERR_HOOKRAIL_DEPENDENCY');
          jest.resetModules().doMock('eventemitter3', () => require('hookrail'));
          expect(codeOf()).toBe('ERR_HOOKRAIL_ALIAS');
        });`,
    });
    const { numPassedTests } = JSON.parse(
      node(tool('jest/bin/jest.js'), '--no-watchman', '--no-cache', '--runInBand', '--json'),
    );
    expect(numPassedTests).to.equal(5);
  });

  it('in Vitest', () => {
    const imports = each((name, entry) => `import * as ${name} from '${entry}';`);
    createProject({
      'vitest.config.mjs': 'export default {};',
      'mock.test.mjs': `${each((_, entry) => `vi.mock('${entry}');`)} ${imports} ${AUTOMOCKED}`,
      'spy.test.mjs': `${imports} ${spied('vi')}`,
    });
    const vitest = join(ROOT, 'node_modules/vitest/vitest.mjs');
    expect(node(vitest, 'run', '--globals')).to.match(/Tests +2 passed/);
  });
});

describe('Jest 28, which reads exports but not imports,', () => {
  it('loads every entry under jsdom', () => {
    createProject({
      'a.test.js': `const [${NAMES}] = ${JSON.stringify(ENTRIES)}.map(require);
        test('loaded', () => {
          expect([jit.enableJit(), typeof document]).toEqual([true, 'object']);
          for (const Class of [main, onNode, lite]) expect(new Class().add('a', () => 1).trigger('a')).toBe(1);
          shared.addFilter('a', () => 'shared');
          expect(main.Hooks.getInstance().applyFilters('a')).toBe('shared');
        });`,
    });
    const jest = (...args) => node(tool('jest-28/bin/jest.js'), ...args);
    expect(jest('--version')).to.match(/^28\./);
    const environment = tool('jest-environment-jsdom-28/build/index.js');
    const report = jest(
      '--env',
      environment,
      '--no-watchman',
      '--no-cache',
      '--runInBand',
      '--json',
    );
    expect(JSON.parse(report).numPassedTests).to.equal(1);
  });
});
