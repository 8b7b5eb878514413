import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { ALL, DESTRUCT, EventEmitter, pattern, Plugins } from 'hookrail';
import { fail, hang, inNewProcess, isolated, laterWarningsOf, thrownBy } from '../support';
import { fakeClock } from '../support/fake-clock';

const TIMEOUT = 'ERR_HOOK_TIMEOUT';
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

describe('drainTimeout', () => {
  let clock, hooks, reports, plugins, log;
  const at = (text) => void log.push(`${text} at ${performance.now()}`);
  const taking = (milliseconds) => () => sleep(milliseconds).then(() => at('written'));
  const writer = (callback, { name = 'audit', hook = 'order', how, ...more } = {}) => ({
    name,
    setup({ addAction, addFilter, defer }) {
      defer(() => at(`${name} closed`));
      addAction(hook, callback, how);
      addFilter(hook, callback, how);
    },
    ...more,
  });
  const start = (plugin) => plugins.register(plugin).load(plugin.name);
  /** Lets all time pass, and checks that no timer was left when the promise settled. */
  async function finish(promise) {
    let timers;
    void promise.finally(() => (at('done'), (timers = clock.timers.size)));
    await clock.tick(1e6);
    expect(timers).to.equal(0);
    return log;
  }
  beforeEach(() => {
    clock = fakeClock();
    ({ hooks, reports } = isolated({ drainTimeout: 100 }));
    [plugins, log] = [new Plugins(hooks), []];
  });
  afterEach(() => clock[Symbol.dispose]());

  const ENDS = {
    deactivate: () => plugins.deactivate('audit'),
    uninstall: () => plugins.uninstall('audit'),
    reload: () => plugins.reload({ name: 'audit', setup() {} }),
    disposeAsync: () => hooks.disposeAsync(),
  };
  const DRAINED = ['written at 30', 'audit closed at 30', 'done at 30'];

  for (const [verb, end] of Object.entries(ENDS)) {
    for (const method of [
      ...['emit', 'dispatch', 'dispatchAsync', 'trigger', 'triggerAsync'],
      ...['doActionParallel', 'firstResult', 'collectResults', 'explain'],
    ]) {
      it(`has ${verb} wait for a once callback that ${method} called`, async () => {
        await start(writer(taking(30), { how: { once: true } }));
        (method in hooks ? hooks : new EventEmitter({ hooks }))[method]('order');
        expect([await finish(end()), reports]).to.eql([DRAINED, []]);
      });
    }

    it(`has ${verb} report each call that is still running in the end, once, and go on`, async () => {
      await start(writer(hang));
      hooks.doAction('order');
      void hooks.applyFiltersAsync('order');
      expect(await finish(end())).to.eql(['audit closed at 100', 'done at 100']);
      await finish(hooks.disposeAsync());
      expect(reports).to.eql(Array(2).fill(['audit', 'order', TIMEOUT]));
    });

    it(`does not have ${verb} wait for the call that asks, or for those that led to it`, async () => {
      await start(writer(() => hooks.doActionAsync('inner')));
      hooks.addAction('inner', async () => await end());
      expect(await finish(hooks.doActionAsync('order'))).to.eql(['audit closed at 0', 'done at 0']);
      expect(reports).to.eql([]);
    });

    it(`knows with asyncContext who asks for ${verb} after an await`, async () => {
      const asyncContext = new AsyncLocalStorage();
      hooks.configure({ asyncContext });
      await start(writer(() => sleep(5).then(end)));
      expect(await finish(hooks.applyFilters('order'))).to.eql(['audit closed at 5', 'done at 5']);
      asyncContext.disable();
    });

    for (const method of ['reset', 'dispose']) {
      it(`has ${method} end the wait of ${verb} at once`, async () => {
        await start(writer(hang));
        hooks.doAction('order');
        const ending = end();
        await clock.tick(10);
        hooks[method]();
        expect([[...log], clock.timers.size]).to.eql([['audit closed at 10'], 0]);
        expect([await finish(ending), reports]).to.eql([['audit closed at 10', 'done at 10'], []]);
      });
    }
  }

  for (const hook of [ALL, pattern('*')]) {
    it(`waits for a callback on ${String(hook)}`, async () => {
      await start(writer((name) => name === 'order' && taking(30)(), { hook }));
      new EventEmitter({ hooks }).emit('order');
      expect(await finish(ENDS.deactivate())).to.eql(DRAINED);
    });
  }

  it('removes the callbacks at once, and keeps the signal and later clean-ups for afterwards', async () => {
    let scope;
    await start({
      name: 'audit',
      setup: (given) => (scope = given).addAction('order', taking(30)),
    });
    hooks.doAction('order');
    const ending = ENDS.deactivate();
    await clock.tick(10);
    scope.signal.onabort = () => at('aborted');
    scope.defer(() => at('closed'));
    expect([hooks.hasAction('order'), scope.signal.aborted, log]).to.eql([false, false, []]);
    expect(await finish(ending)).to.eql([
      'written at 30',
      'aborted at 30',
      'closed at 30',
      'done at 30',
    ]);
  });

  it('waits before the clean-ups of a start that failed', async () => {
    const activate = () => (hooks.doAction('order'), Promise.reject('broken'));
    plugins.register(writer(taking(30), { activate }));
    expect(await finish(plugins.activate('audit').catch(() => {}))).to.eql(DRAINED);
  });

  it("waits neither for another plugin's calls nor for those of the new version", async () => {
    await start(writer(taking(30)));
    await start(writer(hang, { name: 'other' }));
    hooks.doAction('order');
    const reloading = plugins.reload(writer(() => hang()));
    await clock.tick(10);
    hooks.doAction('order');
    expect(await finish(reloading)).to.eql(DRAINED);
  });

  it('waits for a call that has only asked for an unrelated operation', async () => {
    plugins.register({ name: 'other', setup: () => sleep(20) });
    await start(writer(() => plugins.load('other').then(taking(10))));
    hooks.doAction('order');
    expect(await finish(ENDS.deactivate())).to.eql(DRAINED);
  });

  it('stops waiting for a call that asks for an operation behind the one that waits', async () => {
    const asyncContext = new AsyncLocalStorage();
    hooks.configure({ asyncContext });
    await start(writer(() => sleep(5).then(() => plugins.load('audit'))));
    hooks.doAction('order');
    expect(await finish(ENDS.deactivate())).to.eql(['audit closed at 5', 'done at 5']);
    asyncContext.disable();
  });

  it('counts a shared call for each owner, even one whose turn it used up', async () => {
    const callback = taking(150);
    await start(writer(callback, { name: 'other' }));
    await start(writer(callback, { how: { once: true } }));
    hooks.doAction('order');
    await finish(ENDS.deactivate().then(() => plugins.deactivate('other')));
    expect(log).to.eql([
      'audit closed at 100',
      'written at 150',
      'other closed at 150',
      'done at 150',
    ]);
    expect(reports).to.eql([['audit', 'order', TIMEOUT]]);
  });

  it('keeps the requirements on meanwhile', async () => {
    await start(writer(() => {}, { name: 'db' }));
    await start(writer(taking(30), { requires: ['db'] }));
    hooks.doAction('order');
    void ENDS.deactivate();
    await clock.tick(10);
    await finish(plugins.deactivate('db'));
    expect(log).to.eql(['written at 30', 'audit closed at 30', 'db closed at 30', 'done at 30']);
  });

  it("does not hold up the scope's own dispose", async () => {
    const setup = (scope) => {
      writer(hang).setup(scope);
      hooks.doAction('order');
      scope.dispose();
    };
    expect(await finish(start({ name: 'audit', setup }))).to.eql([
      'audit closed at 0',
      'done at 0',
    ]);
  });

  it('warns of a call that did not finish if there is no onError', async () => {
    hooks.configure({ onError: undefined });
    await start(writer(hang));
    hooks.doAction('order');
    const [{ message, cause }] = await laterWarningsOf(() => finish(ENDS.deactivate()));
    expect(message).to.include("The action 'hang' of hook 'order' (owner 'audit') did not finish");
    expect(cause.code).to.equal(TIMEOUT);
  });

  it('can be switched off, and on without a limit', async () => {
    for (const [drainTimeout, closed] of [
      [undefined, 0],
      [Infinity, 500],
    ]) {
      hooks.configure({ drainTimeout });
      await plugins.reload(writer(taking(500))).catch(() => plugins.register(writer(taking(500))));
      await plugins.load('audit');
      const began = performance.now();
      hooks.doAction('order');
      void ENDS.deactivate();
      await clock.tick(1000);
      expect(log).to.include(`audit closed at ${began + closed}`);
    }
  });

  it('refuses a bad value, and changes nothing', () => {
    const codeOf = (drainTimeout) =>
      thrownBy(() => hooks.configure({ drainTimeout, defaultPriority: 1 })).code;
    expect([0, -1, NaN, 2 ** 31].map(codeOf)).to.eql(Array(4).fill('ERR_OUT_OF_RANGE'));
    expect(['5', null].map(codeOf)).to.eql(Array(2).fill('ERR_INVALID_ARG_TYPE'));
    hooks.addAction('a', hang);
    expect(hooks.hasAction('a', hang)).to.equal(10);
  });

  describe('in a shutdown', () => {
    it('lets a pipeline pass all its filters, before DESTRUCT', async () => {
      hooks.addFilter('html', (text) => sleep(30).then(() => text), 1);
      await start({ name: 'escape', setup: (scope) => scope.addFilter('html', encodeURI) });
      hooks.addAction(DESTRUCT, () => at('destruct'));
      void hooks.applyFiltersAsync('html', '<').then(at);
      expect(await finish(hooks.disposeAsync())).to.have.members([
        '%3C at 30',
        'destruct at 30',
        'done at 30',
      ]);
    });

    it('waits for a plugin that is starting, and for one that starts after it', async () => {
      const slow = (name, requires) => ({
        name,
        requires,
        setup: ({ defer }) => sleep(20).then(() => defer(() => at(`${name} closed`))),
      });
      void plugins
        .register(slow('db', []))
        .register(slow('shop', ['db']))
        .activate('shop');
      await clock.tick(5);
      hooks.addAction(DESTRUCT, () => sleep(1));
      expect(await finish(hooks.disposeAsync())).to.eql([
        'shop closed at 40',
        'db closed at 40',
        'done at 40',
      ]);
    });

    it('does not wait for a function that asks for it', async () => {
      const plugin = writer(hang, { activate: () => hooks.disposeAsync() });
      expect(await finish(plugins.register(plugin).activate('audit'))).to.eql([
        'audit closed at 0',
        'done at 0',
      ]);
    });

    it('waits for a setup that an earlier reset has left running', async () => {
      void start({
        name: 'db',
        setup: ({ defer }) => sleep(20).then(() => defer(() => at('closed'))),
      });
      await clock.tick(5);
      hooks.reset();
      expect(await finish(hooks.disposeAsync())).to.eql(['closed at 20', 'done at 20']);
    });

    for (const [how, failing] of Object.entries({
      throws: fail('broken'),
      rejects: () => Promise.reject('broken'),
    })) {
      it(`does not wait for a run whose onError asks for it, when a callback ${how}`, async () => {
        hooks.configure({ onError: () => hooks.disposeAsync() });
        await start(writer(failing));
        expect(await finish(hooks.doActionAsync('order'))).to.eql([
          'audit closed at 0',
          'done at 0',
        ]);
      });
    }

    it('gives up on a function that hangs', async () => {
      void plugins.register(writer(hang, { activate: hang })).activate('audit');
      await clock.tick(0);
      expect(await finish(hooks.disposeAsync())).to.eql(['audit closed at 100', 'done at 100']);
    });

    it('is the time for all waits together, and not for DESTRUCT', async () => {
      for (const name of 'ab') await start(writer(() => hang(), { name }));
      hooks.addAction('first', () => sleep(60));
      hooks.addAction(DESTRUCT, () => sleep(1000).then(() => hooks.doAction('order')));
      hooks.doAction('first');
      expect(await finish(hooks.disposeAsync())).to.eql([
        'b closed at 1100',
        'a closed at 1100',
        'done at 1100',
      ]);
      expect(reports).to.eql([...'ba'].map((owner) => [owner, 'order', TIMEOUT]));
    });

    it('waits for work that begins meanwhile, but is not used up by steady traffic', async () => {
      await start(writer(() => sleep(10)));
      const client = () => hooks.doAction('order') && setTimeout(client, 4);
      client();
      void hooks.disposeAsync().then(() => at('done'));
      await clock.tick(1000);
      expect([log, reports]).to.eql([['audit closed at 34', 'done at 34'], []]);
    });
  });

  it('touches no then of a lazy value in a synchronous run, and calls it once in an async one', async () => {
    let calls = 0;
    const query = { then: (resolve) => resolve(++calls) };
    hooks.addFilter('a', () => query);
    expect([hooks.applyFilters('a') === query, await hooks.applyFiltersAsync('a')]).to.eql([
      true,
      1,
    ]);
  });

  it('passes on a promise that is the value, or that has fields, as it is', () => {
    const [value, child] = [hang(), Object.assign(hang(), { kill() {} })];
    hooks.addFilter('a', (given) => given);
    hooks.addAction('a', () => child);
    expect(hooks.applyFilters('a', value)).to.equal(value);
    expect(hooks.firstResult('a')).to.equal(child);
  });

  it('passes a throw on, and has nothing to wait for after it', async () => {
    await start(writer(fail({ code: 'thrown' })));
    hooks.doAction('order');
    expect(await finish(ENDS.deactivate())).to.eql(['audit closed at 0', 'done at 0']);
    expect(reports).to.eql([['audit', 'order', 'thrown']]);
  });
});

describe('a rejection under drainTimeout', () => {
  it('is unhandled in the same cases as without it', () => {
    async function program() {
      const { EventEmitter, Hooks } = require('hookrail');
      const found = [[], []];
      for (const [index, drainTimeout] of [undefined, 100].entries()) {
        process.removeAllListeners('unhandledRejection');
        process.on('unhandledRejection', (reason) => found[index].push(reason));
        for (const method of ['emit', 'dispatch', 'trigger', 'dispatchAsync', 'triggerAsync']) {
          for (const handler of ['nobody', 'caller', 'onError', 'captureRejections']) {
            const onError = handler === 'onError' ? () => {} : undefined;
            const hooks = new Hooks({ drainTimeout, onError });
            const emitter = new EventEmitter({
              hooks,
              captureRejections: handler === 'captureRejections',
            });
            const reject = () => Promise.reject(`${method}, ${handler}`);
            emitter.on('error', () => {}).on('a', reject);
            const result = emitter.add('a', reject)[method]('a');
            if (handler === 'caller') Promise.resolve(result).catch(() => {});
            await new Promise(setImmediate);
          }
        }
      }
      return found;
    }
    const [without, draining] = inNewProcess(program);
    expect(without).to.include('emit, nobody').and.not.include('trigger, caller');
    expect(draining).to.eql(without);
  });
});

describe('the memory of drainTimeout', () => {
  it('keeps nothing of finished calls, although each started the next', () => {
    async function program() {
      const { AsyncLocalStorage } = require('node:async_hooks');
      const hooks = new (require('hookrail').Hooks)({
        drainTimeout: 100,
        asyncContext: new AsyncLocalStorage(),
      });
      const heap = () => (gc(), process.memoryUsage().heapUsed);
      const before = heap();
      return new Promise((resolve) => {
        hooks.addAction('poll', async (left) => {
          await new Promise(setImmediate);
          if (left > 0) hooks.doAction('poll', left - 1);
          else resolve(heap() - before);
        });
        hooks.doAction('poll', 50_000);
      });
    }
    expect(inNewProcess(program, { flags: ['--expose-gc'] })).to.be.below(1e6);
  });
});
