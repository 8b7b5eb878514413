// What a program has dropped is collected.
import { expect } from 'chai';
import { EventEmitter, Hooks, hooksOf } from 'hookrail';
import { inNewProcess, range } from '../support';

/** Each job gets things that live on, and returns what it drops. Gives the titles of those that survive. */
function survivorsOf(jobs) {
  const program = `async () => {
    process.emitWarning = () => {};
    const api = require('hookrail');
    const kept = (globalThis.kept = { ...api, hooks: new api.Hooks(), signal: new AbortController().signal });
    const references = await (async (list = []) => {
      for (const [title, job] of Object.entries((${jobs})())) list.push([title, new WeakRef(await job(kept))]);
      return list;
    })();
    for (let round = 0; round < 4; round++) await new Promise((resolve) => setTimeout(resolve, 2)), gc();
    const survivors = references.filter(([, reference]) => reference.deref()).map(([title]) => title);
    return [...survivors, ...require('node:events').getEventListeners(kept.signal, 'abort').map(() => 'abort listener')];
  }`;
  return inNewProcess(program, { flags: ['--expose-gc'] });
}

describe('what is dropped is collected:', () => {
  it('an emitter or a Hooks that only a signal refers to', () => {
    const jobs = () => ({
      on: ({ EventEmitter, signal }) => new EventEmitter().on('a', String, { signal }),
      once: ({ EventEmitter, signal }) => new EventEmitter().once('a', String, { signal }),
      add: ({ EventEmitter, signal }) => new EventEmitter().add('a', String, { signal }),
      scope({ Hooks, signal }) {
        const hooks = new Hooks();
        hooks.scope().addAction(['a', 'b'], () => hooks, { signal });
        return hooks;
      },
      'with a signal of its own'({ EventEmitter }) {
        const [emitter, { signal }] = [new EventEmitter(), new AbortController()];
        signal.addEventListener('abort', () => emitter.emit('a'));
        return emitter.on('a', String, { signal });
      },
      control: (kept) => (kept.emitter = new kept.EventEmitter()),
    });
    expect(survivorsOf(jobs)).to.eql(['control']);
  });

  it('but a live emitter still hears its signal after a collection', () => {
    const program = async () => {
      const controller = new AbortController();
      const emitter = new (require('hookrail'))().on('a', String, { signal: controller.signal });
      await new Promise(setImmediate);
      gc();
      controller.abort();
      return emitter.eventNames();
    };
    expect(inNewProcess(program, { flags: ['--expose-gc'] })).to.eql([]);
  });

  it('the owner of a disposed scope, whatever heard of it', () => {
    const jobs = () => {
      const ownerAfter =
        (prepare, options, makeOwner = Object) =>
        async ({ hooks, pattern }) => {
          const owner = makeOwner();
          const scope = hooks.scope(owner);
          prepare(hooks, pattern);
          scope.addAction('a', () => {}, options);
          await hooks.doActionAsync('a');
          hooks.doAction('a');
          scope.dispose();
          return owner;
        };
      return {
        deprecation: ownerAfter((hooks) => hooks.defineAction('a', { deprecated: true })),
        'a symbol': ownerAfter(() => {}, undefined, Symbol),
        watch: ownerAfter((hooks) => hooks.watch(() => {})),
        patterns: ownerAfter((hooks, pattern) => hooks.addAction(pattern('*'), () => {})),
        constraints: ownerAfter(() => {}, { after: 'absent' }),
        replay: ownerAfter((hooks) => hooks.defineAction('a', { replay: true })),
      };
    };
    expect(survivorsOf(jobs)).to.eql([]);
  });

  it('a watcher that has stopped, and the arguments of a run whose timer lives on', () => {
    const jobs = () => ({
      watcher({ hooks }) {
        const watcher = () => {};
        hooks.watch(watcher)();
        return watcher;
      },
      async request({ hooks }) {
        const request = {};
        hooks.configure({ asyncContext: new (require('node:async_hooks').AsyncLocalStorage)() });
        hooks.addAction('b', Function('setInterval(() => {}, 1e6).unref()'));
        await hooks.doActionAsync('b', request);
        return request;
      },
    });
    expect(survivorsOf(jobs)).to.eql([]);
  });
});

describe('an emitter with no Hooks', () => {
  const countedOf = (hooks, names) =>
    names.filter((name) => hooks.didAction(name) + hooks.didFilter(name) > 0).length;

  it('counts the runs of only 1,000 names that have no callbacks, however they came to have none', async () => {
    const emitter = new EventEmitter().on('kept', () => {});
    const names = range(1500).map(String);
    const ways = [
      (name) => emitter.trigger(name),
      (name) => emitter.dispatchAsync(name),
      (name) => emitter.once(name, () => {}).dispatch(name),
    ];
    for (const name of names) await ways[name % 3](name);
    range(3).forEach(() => emitter.dispatch('kept'));
    const hooks = hooksOf(emitter);
    expect([countedOf(hooks, names), hooks.didAction('kept'), hooks.doingAction()]).to.eql([
      1000,
      3,
      false,
    ]);
  });

  it('counts every name that has callbacks, and every name once it has a Hooks', () => {
    const names = range(1500).map(String);
    const [listened, hooked] = [new EventEmitter(), new EventEmitter({ hooks: new Hooks() })];
    for (const name of names) {
      listened.trigger(name);
      listened.add(name, String);
      hooked.trigger(name);
    }
    expect([listened, hooked].map((each) => countedOf(hooksOf(each), names))).to.eql([1500, 1500]);
  });
});
