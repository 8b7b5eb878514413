import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { rejectionOf, thrownBy } from '../support';
import { bundle, modulesIn } from '../support/bundle';

/** Runs a bundle where there is no `process`, and returns what it put in `result`. */
function run(code, globals = {}) {
  const context = { queueMicrotask, ...globals };
  runInNewContext(code, context);
  return context.result;
}

describe('a browser bundle', () => {
  const emitterAlone = () => bundle(`export { EventEmitter } from 'hookrail';`, { format: 'esm' });

  it('of EventEmitter alone is at most 21,504 bytes, minified and gzipped', () => {
    expect(gzipSync(emitterAlone()).length).to.be.at.most(21_504);
  });

  it('has nothing of Node, and no generated code', () => {
    expect(emitterAlone()).not.to.match(/process|getBuiltinModule|node:|\bFunction\(|\beval\(/);
  });

  it('leaves out what is not imported', () => {
    const hooksAlone = bundle(`export { Hooks } from 'hookrail';`, { format: 'esm' });
    expect(hooksAlone)
      .to.include('applyFilters')
      .and.not.include('prependOnceListener')
      .and.not.include('plugin.activated');
    expect(emitterAlone()).not.to.include('applyFilters');
  });

  it('of EventEmitter alone has no file of features, hooks or plugins', () => {
    const optionalIn = (names, entry = 'hookrail') =>
      modulesIn(`export { ${names} } from '${entry}';`).filter((path) =>
        /esm.(features|hooks|plugins)/.test(path),
      );
    expect([optionalIn('EventEmitter'), optionalIn('EventEmitter', 'hookrail/node')]).to.eql([
      [],
      [],
    ]);
    expect(optionalIn('Hooks').filter((path) => path.includes('features'))).to.have.length.above(
      16,
    );
  });

  it('gives import and require the same class and the same shared instance', () => {
    const source = `import EventEmitter, { Hooks } from 'hookrail';
      require('hookrail/global').addFilter('a', () => 'shared');
      globalThis.result = [require('hookrail') === EventEmitter, require('hookrail').Hooks === Hooks, Hooks.getInstance().applyFilters('a')];`;
    expect([...run(bundle(source))]).to.eql([true, true, 'shared']);
  });

  it('has no .cjs file, which Create React App would take for an asset', () => {
    const entries = ['', '/node', '/lite', '/global', '/jit'];
    const files = modulesIn(entries.map((entry) => `require('hookrail${entry}');`).join(''));
    expect(files.filter((file) => file.includes('interop'))).to.have.length(4);
    expect(files.filter((file) => file.endsWith('.cjs'))).to.eql([]);
  });

  it('has one copy too on a platform with no conditions', () => {
    const source = `import { Hooks } from 'hookrail'; import jit from 'hookrail/jit';
      globalThis.result = require('hookrail').Hooks === Hooks && require('hookrail/jit').enableJit === jit.enableJit;`;
    expect(run(bundle(source, { platform: 'neutral', format: 'iife' }))).to.be.true;
  });

  it('says so if eventemitter3 is an alias of hookrail', () => {
    for (const source of [
      `import E from 'hookrail'; new E();`,
      `new (require('eventemitter3'))();`,
    ]) {
      for (const platform of ['browser', 'node']) {
        const code = bundle(source, { platform, alias: { eventemitter3: 'hookrail' } });
        expect(thrownBy(() => run(code)).code).to.equal('ERR_HOOKRAIL_ALIAS');
      }
    }
  });

  it('has one copy too when it is for Node', () => {
    const source = `import { Hooks } from 'hookrail'; globalThis.result = require('hookrail').Hooks === Hooks;`;
    expect(run(bundle(source, { platform: 'node' }))).to.be.true;
  });

  it('needs no built-in newer than ES2020, no performance and no queueMicrotask', async () => {
    const removals = `
      for (const name of ['at', 'findLast', 'findLastIndex', 'toReversed', 'toSorted', 'toSpliced', 'with']) delete Array.prototype[name];
      for (const name of ['at', 'replaceAll']) delete String.prototype[name];
      for (const name of ['AggregateError', 'FinalizationRegistry', 'Iterator', 'WeakRef']) delete globalThis[name];
      for (const name of ['allSettled', 'any', 'withResolvers']) delete Promise[name];
      delete Object.hasOwn; delete Object.groupBy;`;
    const source = `import { EventEmitter, Hooks } from 'hookrail';
      const hooks = new Hooks();
      const emitter = new EventEmitter({ hooks, captureRejections: true }).setMaxListeners(0);
      for (let count = 0; count < 200; count++) emitter.once('a', Object, { priority: count % 3 });
      emitter.off('a', Object, 1).emit('a');
      hooks.addFilter('a', (value) => value + 1);
      hooks.addAction('b', () => Promise.reject(1));
      hooks.addAction('b', () => Promise.reject(2));
      globalThis.result = Promise.all([
        hooks.explain('a', 1).toString().split('\\n').pop(),
        hooks.doActionParallel('b').catch(({ name, errors }) => name + errors),
        new Promise((resolve) => emitter.on('error', resolve).emit('b')),
      ]);`;
    const result = run(removals + bundle(source), { queueMicrotask: undefined, setTimeout });
    expect([...(await result)]).to.eql(['result: 2', 'AggregateError1,2', 1]);
  });

  it('compiles hot chains after enableJit', () => {
    const source = `import EventEmitter from 'hookrail'; import { enableJit } from 'hookrail/jit';
      const emitter = new EventEmitter().add('a', (value) => value + 1).add('a', (value) => value < 9999 ? value : new Error().stack);
      let value = Number(enableJit());
      while (typeof value === 'number') value = emitter.trigger('a', value);
      globalThis.result = value;`;
    expect(run(bundle(source))).to.match(/at chain\d+/);
  });

  // Without the `browser` condition a bundle gets Node's host, which has to work outside Node too.
  const builds = [
    ['hookrail', 'browser'],
    ['hookrail/node', 'browser'],
    ['hookrail', 'neutral'],
  ];
  for (const [entry, platform] of builds) {
    describe(`of ${entry}, for the ${platform} platform, without Node's statics to borrow`, () => {
      let api, emitter, warnings;
      beforeEach(() => {
        warnings = [];
        const code = bundle(`import * as api from '${entry}'; globalThis.result = api;`, {
          platform,
          format: 'iife',
        });
        api = run(code, { console: { warn: (warning) => warnings.push(warning) } });
        emitter = new api.EventEmitter();
      });

      it('throws coded errors', () => {
        const attempts = [
          () => emitter.emit('error', 'text'),
          () => emitter.on('a', 5),
          () => emitter.setMaxListeners(-1),
          () => (api.EventEmitter.defaultMaxListeners = NaN),
          () => new api.EventEmitter({ captureRejections: 1 }),
        ];
        expect(attempts.map((attempt) => thrownBy(attempt).code.slice(4))).to.eql([
          'UNHANDLED_ERROR',
          'INVALID_ARG_TYPE',
          'OUT_OF_RANGE',
          'OUT_OF_RANGE',
          'INVALID_ARG_TYPE',
        ]);
      });

      it('shows the message of an unhandled error that is no Error of its own realm', () => {
        const contexts = [{ message: 'offline' }, new Error('foreign'), { code: 7 }, 'text'];
        expect(
          contexts
            .map((context) => thrownBy(() => emitter.emit('error', context)))
            .map(({ message, context }) => [message, context]),
        ).to.eql(
          ["'offline'", "'foreign'", 'an instance of Object', "'text'"].map((text, index) => [
            `Unhandled error. (${text})`,
            contexts[index],
          ]),
        );
      });

      it('warns above a live defaultMaxListeners', () => {
        api.EventEmitter.defaultMaxListeners = 1;
        expect(api.listenerCount(emitter.on('a', run).on('a', run).on('a', run), 'a')).to.equal(3);
        expect(warnings.map(({ name, count }) => [name, count])).to.eql([
          ['MaxListenersExceededWarning', 2],
        ]);
      });

      it('follows a live captureRejections', async () => {
        api.EventEmitter.captureRejections = true;
        const capturing = new api.EventEmitter().on('a', () => Promise.reject('broken'));
        api.EventEmitter.captureRejections = false;
        const error = new Promise((resolve) => capturing.on('error', resolve));
        capturing.emit('a');
        expect(await error).to.equal('broken');
      });

      it('has errorMonitor and captures rejections', async () => {
        const capturing = new api.EventEmitter({ captureRejections: true }).on('error', () => {});
        const monitored = new Promise((resolve) => capturing.on(api.errorMonitor, resolve));
        capturing.on('a', () => Promise.reject('broken')).emit('a');
        expect([await monitored, api.captureRejectionSymbol]).to.eql([
          'broken',
          Symbol.for('nodejs.rejection'),
        ]);
      });

      it("has Node's helpers as exports and as statics", () => {
        const names = [
          'on',
          'once',
          'listenerCount',
          'getEventListeners',
          'getMaxListeners',
          'setMaxListeners',
          'addAbortListener',
        ];
        for (const name of names)
          expect(api[name], name).to.be.a('function').and.equal(api.EventEmitter[name]);
        expect(api.EventEmitterAsyncResource).to.be.undefined;
      });

      it('has a once that resolves, rejects, aborts and cleans up', async () => {
        const [controller, target] = [new AbortController(), new EventTarget()];
        const summary = ({ name, code, cause }) => `${name} ${code} ${cause}`;
        const waiting = [
          api.once(emitter, 'a').then((args) => [...args]),
          api.once(target, 'a').then(([event]) => event.type),
          rejectionOf(api.once(emitter, 'b')),
          rejectionOf(api.once(emitter, 'c', controller)).then(summary),
          rejectionOf(api.once(emitter, 'd', { signal: AbortSignal.abort('early') })).then(summary),
        ];
        emitter.emit('a', 1, 2);
        target.dispatchEvent(new Event('a'));
        controller.abort('late');
        emitter.emit('error', 'broken');
        expect([await Promise.all(waiting), emitter.eventNames().length]).to.eql([
          [[1, 2], 'a', 'broken', 'AbortError ABORT_ERR late', 'AbortError ABORT_ERR early'],
          0,
        ]);
      });
    });
  }
});
