// Mocha fails a test on an unhandled rejection, so each of these also shows that there was none.
import { on, once } from 'node:events';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import { EventEmitter, Hooks, pattern, Plugins } from 'hookrail';
import { fail, isolated, laterWarningsOf, nextTurn, recorder, thrownBy } from '../support';
import { bundle } from '../support/bundle';

const broken = new Error('broken');
const reject = () => Promise.reject(broken);
let hooks, reports, log, note;
function fresh() {
  ({ hooks, reports } = isolated());
  ({ log, note } = recorder());
  hooks.defineAction('ready', { replay: true });
}

describe('a hook with replay', () => {
  beforeEach(fresh);
  const hear =
    (label) =>
    (...args) =>
      void log.push([label, ...args].join());

  it('calls a late callback at once with the last arguments, however it is added', () => {
    const emitter = new EventEmitter({ hooks });
    emitter.emit('ready', 0);
    hooks.addAction('ready', hear('early'), { skip: 9 });
    [1, 2].forEach((round) => hooks.doAction('ready', round));
    emitter.once('ready', hear('once'));
    hooks.scope().addAction(['other', pattern('r*')], hear('pattern'));
    hooks.scope('bad').addAction('ready', fail(broken));
    expect([log, reports]).to.eql([['once,2', 'pattern,ready,2'], [['bad', 'ready', 'broken']]]);
    expect([emitter.listenerCount('ready'), hooks.didAction('ready'), hooks.doingAction()]).to.eql([
      2,
      2,
      false,
    ]);
  });

  for (const method of ['doAction', 'doActionAsync']) {
    it(`calls one that is added during ${method} just once`, async () => {
      hooks.addAction('ready', () =>
        [20, 10].forEach((priority) => hooks.addAction('ready', hear(priority), priority)),
      );
      await hooks[method]('ready', 'go');
      expect(log).to.eql(['10,go', '20,go']);
    });
  }

  it('awaits a callback as the last run did, and forgets on reset or when switched off', async () => {
    hooks.configure({ strict: true });
    await hooks.doActionAsync('ready');
    hooks.addAction('ready', () => Promise.reject(broken), { once: true });
    await nextTurn();
    hooks.reset();
    hooks.addAction('ready', hear('after reset'), { skip: 0, once: true });
    expect([log, reports]).to.eql([[], [[undefined, 'ready', 'broken']]]);
    hooks.doAction('ready');
    hooks.defineAction('ready', { replay: false });
    hooks.addAction('ready', hear('switched off'));
    expect(log).to.eql(['after reset']);
  });
});

for (const method of ['doAction', 'doActionAsync']) {
  describe(`a replay after ${method}`, () => {
    let emitter;
    const ADDS = {
      addAction: (callback) => hooks.addAction('ready', callback),
      'a scope': (callback) => hooks.scope('me').addAction(['ready', 'other'], callback),
      'a pattern': (callback) => hooks.addAction(pattern('rea*'), callback),
      on: (callback) => emitter.on('ready', callback),
      prependListener: (callback) => emitter.prependListener('ready', callback, { once: true }),
      _events: (callback) => (emitter._events.ready = callback),
    };
    const causesOf = async (run) => (await laterWarningsOf(run)).map(({ cause }) => cause);
    beforeEach(() => {
      fresh();
      hooks.configure({ onError: undefined });
      emitter = new EventEmitter({ hooks });
      return hooks[method]('ready', 7);
    });

    for (const [way, add] of Object.entries(ADDS)) {
      it(`throws to whoever added by ${way}, warns of a rejection, or tells onError of both`, async () => {
        expect(thrownBy(() => add(fail(broken)))).to.equal(broken);
        expect(await causesOf(() => add(reject))).to.eql([broken]);
        hooks.configure({ onError: (error) => log.push(error) });
        expect(await causesOf(() => [fail(broken), () => reject()].forEach(add))).to.eql([]);
        expect([log, hooks.doingAction()]).to.eql([[broken, broken], false]);
      });
    }

    it('that throws leaves the callback under all its names', () => {
      thrownBy(() => hooks.addAction(['ready', 'other'], fail(broken)));
      expect([hooks.hasAction('ready'), hooks.hasAction('other')]).to.eql([true, true]);
    });

    it('waits for a microtask for once, whose failure is then a warning', async () => {
      const warnings = await causesOf(async () => {
        emitter.prependOnceListener('ready', () => (log.push('replayed'), fail(broken)()));
        log.push('added');
        await 0;
        log.push('later');
      });
      expect([log, warnings, emitter.eventNames()]).to.eql([
        ['added', 'replayed', 'later'],
        [broken],
        [],
      ]);
    });

    it('of once comes before the next add or run of its name, and not at all after off', async () => {
      const hear = (value) => log.push(value);
      emitter.once('ready', hear).off('ready', hear);
      emitter.once('ready', hear).on('ready', note('on'), { once: true });
      emitter.once('ready', hear).emit('ready', 8);
      emitter.once('ready', hear, { id: 'wrapped' }).dispatch('ready', 9);
      await nextTurn();
      expect(log).to.eql([7, 'on', 7, 7]);
    });

    it("leaves nothing behind for Node's once and on, or for a browser's once", async () => {
      const context = {};
      runInNewContext(bundle(`globalThis.once = require('hookrail').once;`), context);
      const { signal } = new AbortController();
      for (const wait of [once, context.once]) {
        expect([...(await wait(emitter, 'ready', { signal }))]).to.eql([7]);
      }
      for await (const args of on(emitter, 'ready')) if (log.push(args)) break;
      expect([log, emitter.eventNames()]).to.eql([[[7]], []]);
    });

    it('that fails in a reload is a warning, and the new version is whole', async () => {
      const plugins = new Plugins(hooks).register({ name: 'seo', setup() {} });
      const setup = (scope) =>
        [fail(broken), reject, note('new')].map((each) => scope.addAction('ready', each));
      await plugins.load('seo');
      expect(await causesOf(() => plugins.reload({ name: 'seo', setup }))).to.eql([broken, broken]);
      expect([log, hooks.getActions('ready').length]).to.eql([['new'], 3]);
    });
  });
}

describe('a reload during a run of a hook with replay', () => {
  for (const [priority, expected] of [
    [5, 2],
    [20, 1],
  ]) {
    it(`at priority ${priority} has one version of a pattern's callback called`, async () => {
      fresh();
      const plugins = new Plugins(hooks);
      const version = (number) => ({
        name: 'seo',
        setup: (scope) => scope.addAction(pattern('rea*'), note(number)),
      });
      await plugins.register(version(1)).load('seo');
      hooks.addAction('ready', () => plugins.reload(version(2)), priority);
      await hooks.doActionAsync('ready');
      expect(log).to.eql([expected]);
    });
  }

  for (const isOnce of [false, true]) {
    for (const [place, expected] of [
      [{ priority: 5 }, 2],
      [{ before: 'seo' }, 2],
      [{}, 1],
      [{ priority: 20 }, 1],
    ]) {
      it(`at ${JSON.stringify(place)} has one version called${isOnce ? ', with once' : ''}`, async () => {
        fresh();
        const plugins = new Plugins(hooks);
        const version = (number) => ({
          name: 'seo',
          setup: (scope) => scope.addAction('ready', note(number), { once: isOnce }),
        });
        await plugins.register(version(1)).load('seo');
        hooks.addAction('ready', () => plugins.reload(version(2)), place);
        await hooks.doActionAsync('ready');
        expect(log).to.eql([expected]);
      });
    }
  }
});

describe('replay under random adds, runs, failures and reloads', () => {
  const step = fc.record({
    type: fc.constantFrom(
      'addAction',
      'on',
      'once',
      'wait',
      'doAction',
      'doActionAsync',
      'doActionParallel',
      'reload',
      'pause',
    ),
    priority: fc.constantFrom(5, 10, 15),
    body: fc.constantFrom('returns', 'returns', 'pauses', 'throws', 'rejects'),
  });

  async function play(steps, hasOnError) {
    const hooks = new Hooks({ onError: hasOnError ? () => {} : undefined });
    const [emitter, plugins] = [new EventEmitter({ hooks }).setMaxListeners(0), new Plugins(hooks)];
    const [heard, pending, held] = [[], [], []];
    const BODIES = { returns: () => {}, pauses: nextTurn, throws: fail(broken), rejects: reject };
    const tolerate = (error) => expect(error.errors?.[0] ?? error).to.equal(broken);
    hooks.defineAction('ready', { replay: true });
    await plugins.register({ name: 'seo', setup() {} }).load('seo');

    for (const [index, { type, priority, body }] of steps.entries()) {
      function callback(run) {
        heard.push(`${index} hears ${run}`);
        const result = BODIES[body]();
        // Nothing watches the promise in an ordinary synchronous run, as on Node.
        if (steps[run]?.type === 'doAction' && run > index) result?.catch(tolerate);
        return result;
      }
      const setup = (scope) => scope.addAction('ready', callback, priority);
      try {
        if (type === 'pause') await nextTurn();
        else if (type === 'wait') pending.push(once(emitter, 'ready'));
        else if (type === 'reload') pending.push(plugins.reload({ name: 'seo', setup }));
        else if (type.startsWith('do'))
          pending.push(Promise.resolve(hooks[type]('ready', index)).catch(tolerate));
        else {
          if (type !== 'once') held.push(callback);
          (type in hooks ? hooks : emitter)[type]('ready', callback, priority);
        }
      } catch (error) {
        tolerate(error);
      }
    }
    // A last run that reaches everybody, for those that no run has reached yet.
    await nextTurn();
    hooks.configure({ onError() {} });
    await hooks.doActionAsync('ready', 'last');
    await Promise.all(pending);
    await plugins.deactivate('seo');
    expect(heard).to.eql([...new Set(heard)]);
    expect(emitter.listeners('ready')).to.have.members(held);
    expect(emitter.listenerCount('error')).to.equal(0);
    return heard.length;
  }

  it('has a callback hear a run at most once, and leaves no listener that nobody holds', async () => {
    let calls = 0;
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 4, maxLength: 14 }),
      fc.boolean(),
      async (...sample) => void (calls += await play(...sample)),
    );
    await laterWarningsOf(() => fc.assert(property, { seed: 17, numRuns: 300 }));
    expect(calls).to.be.above(1000);
  });
});
