import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { EventEmitter, Hooks } from 'hookrail';
import { range, recorder } from '../support';

for (const way of ['emit', 'dispatch', 'dispatchAsync']) {
  describe(`a callback added twice, run by ${way}`, () => {
    let hooks, emitter, calls;
    const shared = (...args) => void calls.push(args);
    const owners = () => hooks.getActions('a').map(({ owner }) => owner);
    /** How often it is called in each of so many runs. */
    async function runs(count) {
      const counts = [];
      while (counts.length < count) {
        calls = [];
        await emitter[way]('a', 1, 2);
        counts.push(calls.length);
      }
      return counts;
    }
    beforeEach(() => (emitter = new EventEmitter({ hooks: (hooks = new Hooks()) })));

    it('runs once, and stays until its last scope is disposed, whatever the order', async () => {
      for (const [first, second, last] of ['abc', 'bca', 'cab', 'bac']) {
        const scopes = Object.fromEntries([...'abc'].map((owner) => [owner, hooks.scope(owner)]));
        Object.values(scopes).forEach((scope) => scope.addAction('a', shared));
        expect([await runs(1), owners()]).to.eql([[1], ['a']]);
        scopes[first].dispose();
        scopes[second].dispose();
        expect([await runs(1), owners()]).to.eql([[1], [last]]);
        scopes[last].dispose();
        expect(await runs(1)).to.eql([0]);
      }
    });

    it("outlives another's remover, signal and once", async () => {
      const controller = new AbortController();
      const remove = hooks.scope('remover').addAction('a', shared);
      hooks.addAction('a', shared, { signal: controller.signal });
      hooks.addAction('a', shared, { once: true });
      const removeLast = hooks.addAction('a', shared);
      controller.abort();
      expect([remove(), remove(), await runs(2)]).to.eql([true, false, [1, 1]]);
      expect([removeLast(), await runs(1)]).to.eql([true, [0]]);
    });

    it('runs whenever any add would have run it, and goes with the last', async () => {
      hooks.addAction('a', shared, { times: 2 });
      hooks.addAction('a', shared, { once: true });
      hooks.addAction('a', shared, { skip: 3, once: true });
      expect([await runs(5), owners()]).to.eql([[1, 1, 0, 1, 0], []]);
    });

    it('counts the same add by the same holder once', async () => {
      const { signal } = new AbortController();
      const scope = hooks.scope();
      scope.addAction('other', shared);
      const adds = [
        () => hooks.addAction('a', shared),
        () => scope.addAction('a', shared),
        () => hooks.addAction('a', shared, { signal }),
      ];
      const removers = adds.map((add) => add());
      adds.forEach((add) => add());
      removers.forEach((remove) => remove());
      expect(await runs(1)).to.eql([0]);
      hooks.addAction('a', shared, { times: 2 });
      await runs(1);
      hooks.addAction('a', shared, { times: 2 });
      expect(await runs(2)).to.eql([1, 0]);
    });

    it('takes the arguments that its oldest holder asked for', async () => {
      const remove = hooks.addAction('a', shared, { acceptedArgs: 1 });
      hooks.addAction('a', shared);
      await runs(1);
      expect(calls).to.eql([[1]]);
      remove();
      await runs(1);
      expect(calls).to.eql([[1, 2]]);
    });

    it("takes the oldest holder's arguments on that one's last run too", async () => {
      for (const [second, count] of [
        [{}, 1],
        [{ once: true }, 0],
      ]) {
        hooks.reset();
        hooks.scope('a').addAction('a', shared, { once: true, acceptedArgs: 1 });
        hooks.scope('b').addAction('a', shared, second);
        await runs(1);
        expect([calls, await runs(1)]).to.eql([[[1]], [count]]);
        expect(calls).to.eql(Array(count).fill([1, 2]));
      }
    });

    it('is held by a listener too', async () => {
      emitter.on('a', shared);
      hooks.addAction('a', shared)();
      expect(await runs(1)).to.eql([1]);
      const removals = [];
      emitter
        .off('a')
        .once('a', shared)
        .on('removeListener', (name) => removals.push(name));
      hooks.addAction('a', shared);
      expect([emitter.rawListeners('a'), await runs(2), removals]).to.eql([[shared], [1, 1], []]);
    });

    it('outlives a once wrapper of it', async () => {
      emitter.once('a', shared).rawListeners('a');
      hooks.addAction('a', shared);
      expect((await runs(2))[1]).to.equal(1);
    });

    for (const [title, use, early] of [
      ['removed', (wrapper) => emitter.off('a', wrapper), 0],
      ['called twice', (wrapper) => (wrapper(), wrapper()), 1],
    ]) {
      it(`loses only the once when a wrapper from before the sharing is ${title}`, async () => {
        const [wrapper] = emitter.once('a', shared).rawListeners('a');
        const remove = hooks.addAction('a', shared);
        calls = [];
        use(wrapper);
        expect([calls.length, emitter.listenerCount('a')]).to.eql([early, 1]);
        expect([remove(), await runs(1)]).to.eql([true, [0]]);
      });
    }

    it('is removed outright by removeAction', async () => {
      const { signal } = new AbortController();
      const removers = [
        hooks.addAction('a', shared),
        hooks.scope().addAction('a', shared, { signal }),
      ];
      hooks.removeAction('a', shared);
      expect([await runs(1), getEventListeners(signal, 'abort')]).to.eql([[0], []]);
      hooks.addAction('a', shared);
      expect([removers.map((remove) => remove()), await runs(1)]).to.eql([[false, false], [1]]);
    });
  });
}

describe('a callback with several holders', () => {
  it('keeps its owner when a later holder goes, and a skipped callback is not used up', () => {
    const hooks = new Hooks();
    const { log, note } = recorder();
    const removers = [...'abc'].map((owner) => hooks.scope(owner).addAction('a', String));
    removers[1]();
    const emitter = new EventEmitter({ hooks }).on('b', note('b'), { skip: 1 });
    range(4).forEach(() => emitter.emit('b'));
    expect([hooks.getActions('a')[0].owner, log]).to.eql(['a', ['b', 'b', 'b']]);
  });
});
