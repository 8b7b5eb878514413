import { expect } from 'chai';
import { inNewProcess } from '../support';

describe('the entry points', () => {
  // A string, because the compiler would turn `import()` into `require`.
  const report = (body) =>
    inNewProcess(`async () => {
      const load = async (id) => ({ imported: await import(id), required: require(id) });
      const [root, node, shared, jit, builtin] = await Promise.all(
        ['hookrail', 'hookrail/node', 'hookrail/global', 'hookrail/jit', 'node:events'].map(load),
      );
      ${body}
    }`);

  it('give the same values through import, by name and by default, and through require', () => {
    const differences = report(`
      return [root, node, shared, jit].flatMap(({ imported, required }) => {
        const names = new Set([...Object.keys(imported), ...Object.keys(required)]);
        return [...names].filter((name) => imported[name] !== required[name] ||
          (name !== 'default' && imported.default[name] !== required[name]));
      });`);
    expect(differences).to.eql([]);
  });

  it('make the class the default export, and what require returns', () => {
    const body = `return [root, node].map(({ imported, required }) =>
      imported.default === required && imported.EventEmitter === required && class extends required {}.default === undefined);`;
    expect(report(body)).to.eql([true, true]);
  });

  it("export Node's names, and on top only those of the contract", () => {
    const [root, node, jit, builtin] = report(
      `return [root, node, jit, builtin].map(({ imported }) => Object.keys(imported));`,
    );
    expect(node).to.have.members(builtin);
    expect(root).to.have.members([
      ...builtin,
      'Hooks',
      'Plugins',
      'hooksOf',
      'stop',
      'pattern',
      'ALL',
      'DESTRUCT',
      'DEFAULT_PRIORITY',
    ]);
    expect(jit).to.have.members(['default', 'enableJit']);
  });

  it('give hookrail/node to every require and import of events, with hookrail/register', () => {
    const program = `async () => {
      const ours = require('hookrail/node');
      const imported = await Promise.all([import('events'), import('node:events')]);
      const { Command } = await import('commander');
      return [
        ...[require('events'), require('node:events')].map((each) => each === ours),
        ...imported.map((each) => each.default === ours && each.EventEmitter === ours && each.once === ours.once),
        new Command().add('a', () => true).trigger('a'),
        process.stdout instanceof ours,
      ];
    }`;
    for (const flag of ['--import', '--require']) {
      expect(inNewProcess(program, { flags: [flag, 'hookrail/register'] })).to.eql(
        Array(6).fill(true),
      );
    }
  });

  it('give each class its name', () => {
    const { Hooks, Plugins } = require('hookrail');
    const classes = [
      ...['hookrail', 'hookrail/node', 'hookrail/lite'].map(require),
      Hooks,
      Plugins,
    ];
    expect(classes.map(({ name }) => name)).to.eql([
      ...Array(3).fill('EventEmitter'),
      'Hooks',
      'Plugins',
    ]);
  });

  it('let a subclass have a static with the name of an export', () => {
    const hookrail = require('hookrail');
    class Job extends hookrail {}
    Object.assign(Job, { stop: 'own', default: 'own' });
    expect([Job.stop, Job.default, typeof hookrail.stop]).to.eql(['own', 'own', 'function']);
  });

  it('share one instance of Hooks', () => {
    const body = `
      shared.imported.addFilter('a', (value) => value + 1);
      shared.required.addFilter('a', (value) => root.imported.stop(value * 2));
      return new node.imported.default({ hooks: root.required.Hooks.getInstance() }).trigger('a', 1);`;
    expect(report(body)).to.equal(4);
  });
});

describe('the entry hookrail/lite', () => {
  it('gives import and require the same two exports, and does not load eventemitter3', () => {
    const program = `async () => {
      const [imported, required] = [await import('hookrail/lite'), require('hookrail/lite')];
      return [
        Object.keys(imported),
        Object.keys(required).filter((name) => imported[name] === required[name]).sort(),
        imported.default === imported.EventEmitter,
        Object.keys(require.cache).filter((path) => /eventemitter3|library/.test(path)),
      ];
    }`;
    const names = ['EventEmitter', 'default', 'stop'];
    expect(inNewProcess(program, { realJit: true })).to.eql([names, names, true, []]);
  });
});
