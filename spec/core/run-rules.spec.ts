// One set of scenarios for the rules of a tracked run, against every way of running.
import { expect } from 'chai';
import { ALL, EventEmitter, Hooks, hooksOf, stop } from 'hookrail';
import { fail, recorder, rejectionOf, traced } from '../support';

const viaEmitter =
  (method) =>
  (hooks, ...args) =>
    new EventEmitter({ hooks })[method](...args);
const viaHooks =
  (method) =>
  (hooks, ...args) =>
    hooks[method](...args);

const WAYS = {
  doAction: { kind: 'Action', start: viaHooks('doAction') },
  doActionAsync: { kind: 'Action', start: viaHooks('doActionAsync') },
  doActionParallel: { kind: 'Action', start: viaHooks('doActionParallel') },
  'traced doAction': { kind: 'Action', start: viaHooks('doAction'), create: traced },
  'traced doActionAsync': { kind: 'Action', start: viaHooks('doActionAsync'), create: traced },
  dispatch: {
    kind: 'Action',
    start: viaEmitter('dispatch'),
    create: () => hooksOf(new EventEmitter()),
  },
  dispatchAsync: { kind: 'Action', start: viaEmitter('dispatchAsync') },
  applyFilters: { kind: 'Filter', start: viaHooks('applyFilters') },
  applyFiltersAsync: { kind: 'Filter', start: viaHooks('applyFiltersAsync') },
  'traced applyFilters': { kind: 'Filter', start: viaHooks('applyFilters'), create: traced },
  'traced applyFiltersAsync': {
    kind: 'Filter',
    start: viaHooks('applyFiltersAsync'),
    create: traced,
  },
  trigger: { kind: 'Filter', start: viaEmitter('trigger') },
  triggerAsync: { kind: 'Filter', start: viaEmitter('triggerAsync') },
};

for (const [way, { kind, start, create = () => new Hooks() }] of Object.entries(WAYS)) {
  describe(`the run rules of ${way}`, () => {
    let hooks, log, note;
    const add = (callback, how?, name = 'hook') => hooks[`add${kind}`](name, callback, how);
    const remove = (callback) => hooks[`remove${kind}`]('hook', callback);
    const run = async (name = 'hook', ...args) => start(hooks, name, 'value', ...args);

    beforeEach(() => {
      hooks = create();
      ({ log, note } = recorder());
    });

    it('runs lower priorities first, and ties in the order added', async () => {
      const priorities = [10, Infinity, 0.5, -Infinity, 10, 0, -3, Infinity];
      priorities.forEach((priority, index) => add(note(index), priority));
      await run();
      expect(log).to.eql([3, 6, 5, 2, 0, 4, 1, 7]);
    });

    it('passes exactly the arguments that it was given', async () => {
      add((...args) => void log.push(args));
      for (const count of [0, 1, 2, 6, 12]) await run('hook', ...Array(count).keys());
      expect(log).to.eql([0, 1, 2, 6, 12].map((count) => ['value', ...Array(count).keys()]));
    });

    it('never runs a callback that was removed meanwhile, and skips no other', async () => {
      const [same, later] = [note('same'), note('later')];
      add(() => void (remove(same), remove(later)), 1);
      add(same, 1);
      add(note('kept'), 1);
      add(later, 2);
      add(note('last'), 3);
      await run();
      expect(log).to.eql(['kept', 'last']);
    });

    it('goes on to the next priority after the running one empties', async () => {
      const alone = () => void remove(alone);
      add(note('first'), 1);
      add(alone, 2);
      add(note('next'), 3);
      await run();
      expect(log).to.eql(['first', 'next']);
    });

    it('runs an added callback only if its priority is greater than the running one', async () => {
      add(() => void [4, 5, 6].map((priority) => add(note(priority), priority)), {
        priority: 5,
        once: true,
      });
      add(note('old 6'), 6);
      await run();
      expect(log.splice(0)).to.eql(['old 6', 6]);
      await run();
      expect(log).to.eql([4, 5, 'old 6', 6]);
    });

    it('runs a callback that was added after the hook was emptied', async () => {
      add(() => {
        hooks[`removeAll${kind}s`]('hook');
        add(note('new'), 20);
      });
      add(note('old'), 15);
      await run();
      expect(log).to.eql(['new']);
    });

    it('lets a callback move to a later priority, where it runs again', async () => {
      const mover = () => {
        log.push(hooks[`has${kind}`]('hook', mover));
        if (log.length === 1) void (remove(mover), add(mover, 20));
      };
      add(mover);
      await run();
      expect(log).to.eql([10, 20]);
    });

    it('ends the run at stop()', async () => {
      add(note('before'), 1);
      add(() => stop(), 2);
      add(note('after'), 3);
      await run();
      await run();
      expect(log).to.eql(['before', 'before']);
    });

    it('does not end an outer run at the stop() of a nested one', async () => {
      add(() => stop(), 10, 'inner');
      add(() => start(hooks, 'inner', 'value'), 1);
      add(note('after'), 2);
      await run();
      expect(log).to.eql(['after']);
    });

    it('goes on after any other result', async () => {
      [false, null, undefined, 0, '', { final: [] }].forEach((result) => add(() => result));
      add(note('after'), 11);
      await run();
      expect(log).to.eql(['after']);
    });

    it('ends the run at a throw, passes the error on unchanged, and leaves nothing open', async () => {
      const error = new Error('broken');
      add(fail(error), 1);
      add(note('after'), 2);
      expect(await rejectionOf(run())).to.equal(error);
      expect([log, hooks[`doing${kind}`](), hooks.current()]).to.eql([[], false, undefined]);
    });

    it('counts every run, with callbacks or without', async () => {
      await run();
      const removeIt = add(() => void log.push(hooks[`did${kind}`]('hook')));
      await run();
      removeIt();
      await run();
      expect([log, hooks[`did${kind}`]('hook'), hooks[`did${kind}`]('other')]).to.eql([[2], 3, 0]);
    });

    it('is current and in progress inside its callbacks', async () => {
      add(
        () =>
          void log.push(
            hooks.current(),
            hooks[`doing${kind}`]('hook'),
            hooks[`doing${kind}`]('other'),
          ),
      );
      await run();
      expect(log).to.eql(['hook', true, false]);
    });

    it('runs ALL first, once, with the name', async () => {
      add(note('own'), -Infinity);
      add((...args) => void log.push(args), 99, ALL);
      await run('hook', 2);
      await run('empty');
      expect(log).to.eql([['hook', 'value', 2], 'own', ['empty', 'value']]);
    });

    it('honours once, times and skip', async () => {
      add(note('once'), { once: true });
      add(note('twice'), { times: 2 });
      add(note('third'), { skip: 2, once: true });
      for (const round of [1, 2, 3, 4]) {
        log.push(round);
        await run();
      }
      expect(log).to.eql([1, 'once', 'twice', 2, 'twice', 3, 'third', 4]);
      expect(hooks[`has${kind}`]('hook')).to.be.false;
    });

    it('names the cycle when hooks fire each other without end', async () => {
      add(() => start(hooks, 'ping', 1));
      add(() => start(hooks, 'pong', 1), 10, 'ping');
      add(() => start(hooks, 'ping', 1), 10, 'pong');
      const error = await rejectionOf(run());
      expect(error.code).to.equal('ERR_HOOK_RECURSION');
      expect(error.message).to.match(/: 'ping' -> 'pong'$/);
      expect(hooks[`doing${kind}`]()).to.be.false;
    });

    if (kind === 'Action') {
      it('says whether the hook had callbacks', async () => {
        add(note('all'), 10, ALL);
        expect(await run()).to.be.false;
        add(note('own'), { once: true });
        expect([await run(), await run()]).to.eql([true, false]);
      });
      return;
    }

    it('passes on whatever a filter returns', async () => {
      for (const next of [false, null, undefined, 0]) add((value) => (log.push(value), next));
      expect(await run()).to.equal(0);
      expect(log).to.eql(['value', false, null, undefined]);
    });

    it('makes the value of stop(value) final, and keeps the value at stop()', async () => {
      add((value) => `${value}!`);
      add((value, ...final) => stop(...final));
      add(() => 'too late');
      expect([await run(), await run('hook', 7), await run('hook', undefined)]).to.eql([
        'value!',
        7,
        undefined,
      ]);
    });

    it('keeps the value across a change of the chain, and across a skipped filter', async () => {
      add((value) => (add((later) => `${later}c`, 20), `${value}a`));
      add(() => 'skipped', { skip: 1 });
      add((value) => `${value}b`);
      expect(await run()).to.equal('valueabc');
    });

    it('ignores what a filter on ALL returns', async () => {
      add(() => 'ignored', 10, ALL);
      expect(await run()).to.equal('value');
    });
  });
}
