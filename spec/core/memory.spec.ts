import { expect } from 'chai';
import { inNewProcess } from '../support';

const flags = ['--expose-gc'];

describe('memory', () => {
  it('lets a removed callback be collected', () => {
    const survivors = inNewProcess(
      async () => {
        const { EventEmitter, hooksOf } = require('hookrail');
        const emitter = new EventEmitter();
        const hooks = hooksOf(emitter);
        const scope = hooks.scope();
        const { signal } = new AbortController();
        const kept = [emitter, scope, signal];
        const ways = {
          off: (callback) => (emitter.on('a', callback), () => emitter.off('a', callback)),
          once: (callback) => (emitter.once('b', callback), () => emitter.emit('b')),
          clear: (callback) => (emitter.add('a', callback), () => emitter.clear('a', callback)),
          remover: (callback) => kept[kept.push(hooks.addAction('a', callback, { signal })) - 1],
          scope: (callback) => (
            scope.addAction('a', callback),
            () => hooks.removeAction('a', callback)
          ),
          pair: (callback) => (
            emitter.on('a', [callback, 'call']),
            () => emitter.off('a', [callback, 'call'])
          ),
        };
        emitter.on('a', () => {}).add('a', (value) => value);
        const references = Object.entries(ways).map(([way, add]) => {
          const callback = () => {};
          const remove = add(callback);
          for (const method of ['emit', 'dispatch', 'trigger']) emitter[method]('a', callback);
          remove();
          return [way, new WeakRef(callback)];
        });
        await new Promise(setImmediate);
        gc();
        globalThis.kept = kept;
        return references.filter(([, reference]) => reference.deref()).map(([way]) => way);
      },
      { flags },
    );
    expect(survivors).to.eql([]);
  });

  it('keeps under 1 MB after a million names, each used once', () => {
    const bytes = inNewProcess(
      () => {
        const { EventEmitter, Hooks } = require('hookrail');
        const emitter = new EventEmitter({ hooks: new Hooks({ countRuns: false }) });
        for (let name = 0; name < 20; name++) emitter.on(`standing ${name}`, () => {});
        gc();
        const before = process.memoryUsage().heapUsed;
        for (let id = 0; id < 1e6; id++) {
          emitter.once(`reply:${id}`, () => {});
          emitter[id % 10 ? 'emit' : 'dispatch'](`reply:${id}`);
        }
        gc();
        gc();
        globalThis.kept = emitter;
        return process.memoryUsage().heapUsed - before;
      },
      // Compiling every chain at once, as one pass of the suite does, is not what a program would do.
      { flags, realJit: true },
    );
    expect(bytes).to.be.below(1e6);
  });

  it('uncounted runs leave nothing of their names', () => {
    const program = async () => {
      const hooks = (globalThis.kept = new (require('hookrail').Hooks)({ countRuns: false }));
      const names = [Symbol(), Symbol()];
      hooks.doAction(names[0]);
      await hooks.doActionAsync(names[1]);
      const references = names.splice(0).map((name) => new WeakRef(name));
      await new Promise(setImmediate);
      gc();
      return references.map((reference) => reference.deref() !== undefined);
    };
    expect(inNewProcess(program, { flags: ['--expose-gc'] })).to.eql([false, false]);
  });
});
