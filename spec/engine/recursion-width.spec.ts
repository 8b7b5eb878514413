// Correct programs that are wide, deep or long-lived, and cycles that only their width gives away.
import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Hooks } from 'hookrail';
import { isolated, nextTurn, range, rejectionOf } from '../support';

const CODE = 'ERR_HOOK_RECURSION';

for (const hasContext of [false, true]) {
  describe(`a correct recursion ${hasContext ? 'with' : 'without'} asyncContext`, () => {
    const create = (options = {}) =>
      new Hooks({ asyncContext: hasContext ? new AsyncLocalStorage() : undefined, ...options });

    it('builds many modules that share one dependency through a cache', async () => {
      const [hooks, builds] = [create(), new Map()];
      const build = (id) =>
        builds.get(id) ?? builds.set(id, hooks.doActionAsync('build', id)).get(id);
      const importsOf = (id) =>
        ({
          root: ['app'],
          app: range(600).map((n) => `page ${n}`),
          page: [`part ${id}`],
          part: ['util'],
          util: [],
        })[id.split(' ')[0]];
      hooks.addAction('build', nextTurn);
      hooks.addAction('build', (id) => Promise.all(importsOf(id).map(build)), 20);
      expect([await build('root'), builds.size]).to.eql([true, 1203]);
    });

    it('gives a batch loader all its keys in one batch', async () => {
      const hooks = create();
      let [batch, batches] = [undefined, 0];
      hooks.addFilter(
        'author',
        () => (batch ??= nextTurn().then(() => ((batch = undefined), ++batches))),
      );
      hooks.addFilter('resolve', (node) =>
        Array.isArray(node)
          ? Promise.all(node.map((each) => hooks.applyFiltersAsync('resolve', each)))
          : hooks.applyFiltersAsync('author', node),
      );
      await hooks.applyFiltersAsync('resolve', [range(2000)]);
      expect(batches).to.equal(1);
    });

    it('finishes when its leaves wait for one another, or for a small pool', async () => {
      const hooks = create({ maxDepth: 10, timeout: 60_000 });
      let [arrived, release] = [0, undefined];
      const everyone = new Promise((resolve) => (release = resolve));
      const pool = range(4).map(() => everyone);
      hooks.addAction('walk', async () => {}, 1);
      hooks.addAction('walk', (height) => {
        if (height > 0)
          return Promise.all(range(12).map(() => hooks.doActionAsync('walk', height - 1)));
        if (++arrived === 12 ** 3) release();
        return (pool[arrived % 4] = pool[arrived % 4].then(() => {}));
      });
      expect(await hooks.doActionAsync('walk', 3)).to.be.true;
    });

    it('goes down to maxDepth with every interceptor on', async () => {
      const hooks = create({
        strict: true,
        timeout: 60_000,
        onError: (error) => Promise.reject(error),
      });
      hooks.trace(() => {});
      hooks.addFilter('down', (left) =>
        left > 1 ? hooks.applyFiltersAsync('down', left - 1) : 'bottom',
      );
      expect(await hooks.applyFiltersAsync('down', 500)).to.equal('bottom');
    });

    it('sees its own stack overflow after many runs that have ended', async () => {
      const hooks = create();
      const overflow = () => overflow() + 1;
      const failed = new Promise((resolve) => {
        hooks.addAction('poll', async () => {});
        hooks.addAction('poll', (left) =>
          left > 0 ? void hooks.doActionAsync('poll', left - 1).catch(resolve) : overflow(),
        );
      });
      hooks.doActionAsync('poll', 200);
      expect(await failed)
        .to.be.instanceOf(RangeError)
        .and.not.have.property('code');
    });
  });
}

describe('a timer that was started inside a cycle', () => {
  let hooks;
  beforeEach(() => ({ hooks } = isolated({ asyncContext: new AsyncLocalStorage(), maxDepth: 10 })));

  it('may run its hook once the cycle has ended', async () => {
    let later;
    hooks.addAction('save', async (depth) => {
      if (depth === 3) later = sleep(5).then(() => hooks.doActionAsync('save'));
      if (depth !== undefined) await hooks.doActionAsync('save', depth + 1);
    });
    await hooks.doActionAsync('save', 0);
    expect(await later).to.be.true;
  });

  it('may not while a run of the cycle outlives the outermost', async () => {
    let release, retry;
    const held = new Promise((resolve) => (release = resolve));
    hooks.addAction('save', (depth) => {
      if (depth === 'slow') return held;
      if (depth === 1) retry = AsyncResource.bind(() => hooks.doActionAsync('save', 'slow'));
      return Promise.all([depth === 1 && retry(), hooks.doActionAsync('save', depth + 1)]);
    });
    await hooks.doActionAsync('save', 0);
    expect((await rejectionOf(retry())).code).to.equal(CODE);
    release();
    await nextTurn();
    expect(await retry()).to.be.true;
  });
});
