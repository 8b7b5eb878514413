import { getEventListeners } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { ALL, DESTRUCT, EventEmitter, Hooks, hooksOf, pattern, Plugins } from 'hookrail';
import { applyFilters } from 'hookrail/global';
import { version } from '../../package.json';
import { inNewProcess, ROOT, thrownBy } from '../support';

describe('several installs in one process', () => {
  const folders = [];
  after(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));
  afterEach(() => Hooks.resetInstance());

  function install(edit = (text) => text) {
    const folder = mkdtempSync(join(tmpdir(), 'hookrail-'));
    folders.push(folder);
    for (const path of ['dist/cjs', 'package.json'])
      cpSync(join(ROOT, path), join(folder, path), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
    const library = join(folder, 'dist/cjs/library.js');
    writeFileSync(library, edit(readFileSync(library, 'utf8')));
    return createRequire(join(folder, 'plugin.js'));
  }

  it('share stop, the symbols and the shared instance', () => {
    const load = install();
    const other = load('hookrail');
    load('hookrail/global').addFilter('price', () => other.stop(0));
    Hooks.getInstance().addFilter('price', (price) => price + 5);
    Hooks.getInstance().addFilter(other.pattern('tax.*'), (name) => name);
    expect([applyFilters('tax.rate', 1), other.pattern('a')]).to.eql(['tax.rate', pattern('a')]);
    expect(other.Hooks).not.to.equal(Hooks);
    expect([applyFilters('price', 20), other.ALL, other.DESTRUCT]).to.eql([0, ALL, DESTRUCT]);
  });

  it("work on one another's hooks and emitters", async () => {
    const other = install()('hookrail');
    const [hooks, log, { signal }] = [new Hooks(), [], new AbortController()];
    const emitter = new other.EventEmitter({ hooks }).once('a', [log, 'push'], { signal });
    await new other.Plugins(hooks)
      .register({ name: 'tax', setup: (scope) => scope.addFilter('a', () => 7) })
      .activate('tax');
    expect([emitter.trigger('a'), hooksOf(emitter) === hooks]).to.eql([7, true]);
    expect([hooks.removeAction('a', [log, 'push']), getEventListeners(signal, 'abort')]).to.eql([
      true,
      [],
    ]);
    other.hooksOf(new EventEmitter().once('b', [log, 'push'])).doAction('b', 'heard');
    expect(log).to.eql(['heard']);
  });

  it('name both versions where they cannot share a core', () => {
    const other = install((text) =>
      text.replace(/version: '[\d.]+', layout: \d+/, "version: '9.0.0', layout: 99"),
    )('hookrail');
    const first = { [Symbol('hookrail.supervisor')]: {} };
    const cases = [
      ['9.0.0', other.Hooks.getInstance(), new other.EventEmitter()],
      ['0.1.0', first, { [Symbol('listeners')]: {}, triggerAsync() {} }],
    ];
    for (const [theirs, hooks, emitter] of cases) {
      for (const attempt of [
        () => new Plugins(hooks),
        () => new EventEmitter({ hooks }),
        () => hooksOf(emitter),
      ]) {
        const { code, message } = thrownBy(attempt);
        expect(code).to.equal('ERR_HOOKRAIL_VERSION');
        expect(message).to.include(
          `hookrail ${version} cannot share callbacks with hookrail ${theirs}`,
        );
      }
    }
  });

  it('use the process-wide instance of a later release, through its public methods', () => {
    const other = install((text) => text.replace(/layout: \d+ /, 'layout: 99 '))('hookrail');
    other.Hooks.getInstance().addFilter('a', (value) => value + 1);
    expect(applyFilters('a', 1)).to.equal(2);
    expect(Hooks.getInstance()).to.be.instanceOf(other.Hooks);
    expect(thrownBy(() => new Plugins(Hooks.getInstance())).code).to.equal('ERR_HOOKRAIL_VERSION');
  });

  it('keep to themselves where the global object takes no property', () => {
    const source = `() => {
      const { defineProperty } = Reflect;
      Reflect.defineProperty = (target, ...rest) => target !== globalThis && defineProperty(target, ...rest);
      const { EventEmitter, stop } = require('hookrail');
      return new EventEmitter().add('a', () => stop(1)).trigger('a', 0);
    }`;
    expect(inNewProcess(source, { realJit: true })).to.equal(1);
  });
});
