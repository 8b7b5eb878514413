// Corners of the run rules that the random programs rarely or never reach.
import { expect } from 'chai';
import { ALL, EventEmitter, Hooks, hooksOf, pattern } from 'hookrail';
import {
  inNewProcess,
  isolated,
  nextTurn,
  range,
  recorder,
  rejectionOf,
  thrownBy,
  warningsOf,
} from '../support';

describe('corners:', () => {
  let hooks, log, note;
  beforeEach(() => {
    hooks = new Hooks();
    ({ log, note } = recorder());
  });

  it('an async filter gets a value although it was given none, and an action gets nothing', async () => {
    for (const kind of ['Action', 'Filter'])
      hooks[`add${kind}`]('a', (...args) => void log.push(args));
    await hooks.doActionAsync('a');
    await hooks.applyFiltersAsync('a');
    await hooks.applyFiltersAsync('a', 1);
    expect(log).to.eql([[], [undefined], [1]]);
  });

  for (const countRuns of [true, false]) {
    it(`doingAction holds until the last overlapping run ends, with countRuns ${countRuns}`, async () => {
      hooks.configure({ countRuns });
      hooks.addAction('a', (promise) => promise);
      const [short, long] = [0, nextTurn()].map((promise) => hooks.doActionAsync('a', promise));
      const look = () => [hooks.doingAction(), hooks.doingAction('a')];
      await short;
      hooks.reset();
      expect([look(), (await long, look())]).to.eql([
        [true, true],
        [false, false],
      ]);
    });
  }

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

  for (const method of ['doActionAsync', 'doActionParallel']) {
    it(`${method} does not take a removed callback's priority for the running one`, async () => {
      hooks.addAction('a', () => void removers.forEach((remove) => remove()), 1);
      const removers = [1, 9].map((priority) => hooks.addAction('a', note('removed'), priority));
      hooks.addAction('a', note('last'), 20);
      hooks.trace(({ priority }) => log.push(priority));
      await hooks[method]('a');
      expect(log).to.eql([1, 'last', 20]);
    });
  }

  it('a long chain takes a callback between two priorities during a run', () => {
    range(300).forEach((index) =>
      hooks.addAction(
        'a',
        () =>
          void (log.push(index), index < 2 && hooks.addAction('a', note(index + 0.5), index + 0.5)),
        index,
      ),
    );
    hooks.doAction('a');
    expect(log.slice(0, 5)).to.eql([0, 0.5, 1, 1.5, 2]);
  });

  it('a long chain goes on past many priorities that empty during a run', () => {
    hooks.addAction('a', () => hooks.addAction('a', note('added'), 1000), -2);
    hooks.addAction(
      'a',
      () => range(400).forEach((priority) => hooks.removeAllActions('a', priority)),
      -1,
    );
    range(550).forEach((priority) => hooks.addAction('a', note(priority), priority));
    hooks.addAction('a', () => hooks.removeAllActions('a', 401), 400);
    hooks.doAction('a');
    expect([log.slice(0, 2), log.length, log.at(-1)]).to.eql([[400, 402], 150, 'added']);
  });

  it('acceptedArgs cuts a long list of arguments', () => {
    for (const count of [3, 4, 9])
      hooks.addAction('a', (...args) => log.push(args.length), 10, count);
    hooks.doAction('a', ...range(6));
    expect(log).to.eql([3, 4, 6]);
  });

  it('a long chain survives a wrapper whose listener changes', () => {
    const emitter = new EventEmitter().setMaxListeners(0);
    const wrapper = note('wrapper');
    range(300).forEach(() => emitter.on('a', String));
    emitter.on('a', wrapper).off('a', Number).off('a', 'unknown id');
    wrapper.listener = String;
    expect([
      emitter.off('a', wrapper).listenerCount('a', String),
      emitter.listenerCount('a'),
    ]).to.eql([300, 300]);
  });

  it('many names are counted', () => {
    const emitter = new EventEmitter();
    range(20).forEach((name) => emitter.on(name, String));
    expect(emitter.off(3)._eventsCount).to.equal(19);
  });

  it('a callback that a watcher removes meanwhile is removed once', () => {
    [String, Number, Boolean].forEach((callback) => hooks.addAction('a', callback));
    hooks.watch((change, { callback }) => (log.push(callback), hooks.removeAction('a', String)));
    hooks.removeAllActions('a');
    hooks.watch(() => hooks.removeAllActions('b'));
    hooks.watch((change, { priority }) => log.push(change + priority));
    hooks.addAction('b', Symbol, { after: 'absent' });
    expect(log).to.eql([Boolean, String, Number, Symbol, 'added10', Symbol, 'removed10']);
  });

  it('the owner stays when a later holder goes, and a skipped callback is not used up', () => {
    const removers = [...'abc'].map((owner) => hooks.scope(owner).addAction('a', String));
    removers[1]();
    const emitter = new EventEmitter({ hooks }).on('b', note('b'), { skip: 1 });
    range(4).forEach(() => emitter.emit('b'));
    expect([hooks.getActions('a')[0].owner, log]).to.eql(['a', ['b', 'b', 'b']]);
  });

  it('callbacks that were there before their hooks were renamed join in the order of the renames', () => {
    for (const name of 'xy') hooks.addAction(name, note(name));
    warningsOf(() => [...'yx'].forEach((name) => hooks.defineAction(name, { renamedTo: 'z' })));
    hooks.doAction('z');
    expect(log).to.eql(['y', 'x']);
  });

  it('constraints that a leaving holder makes impossible still run each callback once', () => {
    const shared = note('shared');
    hooks.addAction('a', shared, { id: 's' });
    const remove = hooks.addAction('a', shared, { id: 's', after: 'f' });
    hooks.addAction('a', note('f'), { id: 'f' });
    hooks.addAction('a', note('x'), { after: 'f', before: 's' });
    remove();
    hooks.doAction('a');
    expect(log).to.have.members(['shared', 'f', 'x']);
  });

  it('explain leaves out the steps of a nested run of the same hook', () => {
    hooks.addFilter('a', (value) => (value < 2 ? hooks.applyFilters('a', value + 1) : value));
    expect(hooks.explain('a', 0).steps.map(({ input, output }) => [input, output])).to.eql([
      [0, 2],
    ]);
  });

  it('a pair is named by its class, or by Object if it has none', () => {
    hooks.addFilter('a', [Number, 'parseInt']);
    hooks.addFilter('a', [Object.assign(Object.create(null), { keep: String }), 'keep']);
    expect(String(hooks.explain('a', '1'))).to.match(/Number.parseInt.*\n.*Object.keep/);
  });

  it('several failures make an ordinary error where there is no AggregateError', async () => {
    const { AggregateError } = globalThis;
    [1, 2].forEach((error) => hooks.addAction('a', () => Promise.reject(error)));
    globalThis.AggregateError = undefined;
    const error = await rejectionOf(hooks.doActionParallel('a')).finally(
      () => (globalThis.AggregateError = AggregateError),
    );
    expect([error.name, error.errors]).to.eql(['AggregateError', [1, 2]]);
  });

  describe('cycles:', () => {
    it('one through a plain listener, or beside a pattern, has a plain message', () => {
      const emitter = new EventEmitter()
        .on(pattern('b'), String)
        .on('a', () => emitter.dispatch('a'));
      emitter
        .on('b', (left) => left > 0 && emitter.dispatch('b', left - 1))
        .on('b', () => emitter.dispatch('b', 0));
      hooksOf(emitter).configure({ maxDepth: 9 });
      expect([...'ab'].map((name) => thrownBy(() => emitter.dispatch(name, 1)).message)).to.eql([
        "Hooks exceed maxDepth: 'a'",
        "Hooks exceed maxDepth: 'b'",
      ]);
    });

    it('a hook that it passed through once may still run on the way out', () => {
      ({ hooks } = isolated({ maxDepth: 6 }));
      hooks.addAction('side', (next) => next?.() ?? log.push('side'));
      hooks.addAction('loop', (level) => {
        try {
          if (level === 1) hooks.doAction('side', () => hooks.doAction('loop', 2));
          else hooks.doAction('loop', level + 1);
        } finally {
          if (level === 3) hooks.doAction('side');
        }
      });
      hooks.doAction('loop', 0);
      expect(log).to.eql(['side']);
    });

    it('depth is counted afresh after runs that have ended', async () => {
      hooks = new Hooks({ maxDepth: 3 });
      hooks.addFilter('deep', (depth) => (log.push(depth), hooks.applyFilters('deep', depth + 1)));
      const failed = new Promise((resolve) => {
        hooks.addAction(ALL, () => nextTurn());
        hooks.addAction(
          'a',
          (left) =>
            void (left
              ? hooks.doActionAsync('a', left - 1)
              : resolve(thrownBy(() => hooks.applyFilters('deep', 2)))),
        );
      });
      hooks.doActionAsync('a', 3);
      expect([(await failed).code, log]).to.eql(['ERR_HOOK_RECURSION', [2, 3]]);
    });

    it('a run that nothing awaits ends the process, unless it is nested under onError', () => {
      const program = async () => {
        const { Hooks } = require('hookrail');
        const unhandled = [];
        process.on('unhandledRejection', (error) => unhandled.push(error.code ?? error));
        for (const onError of [undefined, () => {}]) {
          const hooks = new Hooks({ maxDepth: 3, onError });
          hooks.addAction('a', () => void hooks.doActionAsync('a'));
          await hooks.doActionAsync('a');
        }
        const hooks = new Hooks({ onError: (error) => Promise.reject(error) });
        hooks.addAction('a', () => Promise.reject('outermost'));
        hooks.doActionAsync('a');
        await new Promise(setImmediate);
        return unhandled;
      };
      expect(inNewProcess(program)).to.eql(['ERR_HOOK_RECURSION', 'outermost']);
    });
  });
});
