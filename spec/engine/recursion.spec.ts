import { expect } from 'chai';
import { ALL, EventEmitter, Hooks, hooksOf, pattern } from 'hookrail';
import {
  fail,
  inNewProcess,
  isolated,
  nextTurn,
  recorder,
  rejectionOf,
  thrownBy,
} from '../support';
import { itEndsSoon } from './forks';

const CODE = 'ERR_HOOK_RECURSION';
const attempt = (run) => {
  try {
    return run();
  } catch (error) {
    return error;
  }
};

/** Each gets a scope and a function that runs the hook `loop`, and makes a cycle that forks. */
const FORKS = {
  'two callbacks'(scope, again) {
    scope.addAction('loop', () => again());
    scope.addAction('loop', () => again());
  },
  'a callback that tries again': (scope, again) =>
    scope.addAction('loop', () => [again, again].map(attempt).pop()),
  'a callback that wraps the error': (scope, again) =>
    scope.addAction('loop', async () => {
      try {
        await again();
      } catch (cause) {
        throw new Error('wrapped', { cause });
      }
    }),
};
const ASYNC_FORKS = {
  'Promise.all': (scope, again) =>
    scope.addAction('loop', () => Promise.all([again(), again(), again()])),
  'Promise.any': (scope, again) => scope.addAction('loop', () => Promise.any([again(), again()])),
  'runs that nothing awaits': (scope, again) =>
    scope.addAction('loop', () => void [again(), again()]),
};

describe('a cycle', () => {
  for (const method of ['doAction', 'doActionAsync', 'doActionParallel']) {
    const forks = method === 'doAction' ? FORKS : { ...FORKS, ...ASYNC_FORKS };
    for (const [title, fork] of Object.entries(forks)) {
      itEndsSoon(method, title, fork, 1500);
    }
  }

  it('rejects a parallel run with its one error, or beside the other failures', async () => {
    const hooks = new Hooks();
    FORKS['two callbacks'](hooks.scope(), () => hooks.doActionParallel('loop'));
    expect((await rejectionOf(hooks.doActionParallel('loop'))).code).to.equal(CODE);
    hooks.addAction('loop', fail({ code: 'other' }));
    const { errors } = await rejectionOf(hooks.doActionParallel('loop'));
    expect(errors.map(({ code }) => code)).to.eql([CODE, CODE, 'other']);
  });

  describe('under onError', () => {
    let hooks, reports, bad, host;
    beforeEach(() => {
      ({ hooks, reports } = isolated({ maxDepth: 30 }));
      [bad, host] = [hooks.scope('bad'), hooks.scope('host')];
    });

    it('is not blamed on a host that nests in itself on the way, even in the same hook', () => {
      host.addFilter('title', (title) =>
        title.length < 2 ? `${hooks.applyFilters('title', `${title}-`)}!` : title,
      );
      bad.addFilter('title', (title) =>
        title === '--' ? hooks.applyFilters('title', title) : title,
      );
      expect([hooks.applyFilters('title', ''), reports]).to.eql(['--!!', [['bad', 'title', CODE]]]);
    });

    it('is not blamed on an innocent run that happens to reach the limit', () => {
      host.addFilter('pad', (left) => (left > 0 ? hooks.applyFilters('pad', left - 1) : 0));
      bad.addAction('loop', () => hooks.doAction('loop', hooks.applyFilters('pad', 3)));
      hooks.doAction('loop');
      expect(reports).to.eql([['bad', 'loop', CODE]]);
    });

    it('begins at its outermost hook, although an inner one recurs more', () => {
      bad.addAction('outer', () => hooks.doAction('inner', 2));
      bad.addAction('inner', (left) => hooks.doAction(left ? 'inner' : 'outer', left - 1));
      host.addAction('request', () => hooks.doAction('outer'));
      hooks.doAction('request');
      expect(reports).to.eql([['bad', 'outer', CODE]]);
    });

    it('is found although its names or its callbacks are new each time', () => {
      let serial = 0;
      const rename = () => {
        bad.addAction(++serial, rename);
        for (const name of [serial, serial]) attempt(() => hooks.doAction(name));
      };
      const renew = () =>
        bad.addAction('renew', () => (renew(), hooks.doAction('renew')), { once: true });
      bad.addAction('rename', rename);
      renew();
      host.addAction('request', () => ['rename', 'renew'].forEach((name) => hooks.doAction(name)));
      hooks.doAction('request');
      expect(reports).to.eql([
        ['bad', 'rename', CODE],
        ['bad', 'renew', CODE],
      ]);
      expect(serial).to.be.below(100);
    });

    it('lets other hooks run on the way out, and leaves no mark on later runs', () => {
      const { log, note } = recorder();
      host.addAction('log', note('logged'));
      host.addAction('log', fail(new Error('full')), { once: true });
      bad.addAction(
        'loop',
        (left) =>
          left > 0 &&
          attempt(() => hooks.doAction('loop', left - 1)) !== true &&
          left < 97 &&
          hooks.doAction('log'),
      );
      hooks.doAction('loop', 100);
      expect([log, reports]).to.eql([
        ['logged'],
        [
          ['host', 'log', 'full'],
          ['bad', 'loop', CODE],
        ],
      ]);
      hooks.doAction('loop', 20);
      expect([log.length, reports.length]).to.eql([1, 2]);
    });

    it('is reported at the outermost run where nothing recurs', () => {
      for (let name = 0; name < 40; name++) bad.addAction(name, () => hooks.doAction(name + 1));
      hooks.doAction(0);
      expect(reports).to.eql([['bad', '0', CODE]]);
    });

    it('may run through ALL', () => {
      bad.addAction(ALL, () => hooks.doAction('log'));
      expect([hooks.doAction('a'), reports]).to.eql([false, [['bad', ALL, CODE]]]);
    });

    it('of other hooks, or an endless chain of causes, is an ordinary failure', () => {
      const other = new Hooks({ maxDepth: 2 });
      const endless = () => ({
        code: 'endless',
        get cause() {
          return endless();
        },
      });
      other.addAction('a', () => other.doAction('a'));
      bad.addAction('inner', () => other.doAction('a'));
      bad.addAction('inner', fail(endless()));
      host.addAction('request', () => hooks.doAction('inner'));
      hooks.doAction('request');
      expect(reports).to.eql([
        ['bad', 'inner', CODE],
        ['bad', 'inner', 'endless'],
      ]);
    });
  });

  it('reaches the default maxDepth well before the end of the call stack, in cold code', () => {
    const program = async () => {
      const { EventEmitter, Hooks } = require('hookrail');
      const hooks = new Hooks({
        maxDepth: 520,
        asyncContext: new (require('node:async_hooks').AsyncLocalStorage)(),
      });
      const ways = ['doAction', 'doActionAsync', 'doActionParallel', 'dispatchAsync'];
      const emitter = new EventEmitter({ hooks });
      const run = (way) => (way in hooks ? hooks : emitter)[way](way);
      for (const way of ways) hooks.addAction(way, () => run(way));
      return Promise.all(
        ways.map((way) =>
          Promise.resolve(way)
            .then(run)
            .catch(({ code }) => code),
        ),
      );
    };
    expect(inNewProcess(program, { flags: ['--no-opt', '--no-sparkplug'], realJit: true })).to.eql(
      Array(4).fill(CODE),
    );
  });

  it('ends in the same way if it uses up the call stack first', () => {
    const { hooks, reports } = isolated({ maxDepth: 1e6 });
    FORKS['two callbacks'](hooks.scope('bad'), () => hooks.doAction('loop'));
    hooks.doAction('loop');
    expect(reports).to.eql(Array(2).fill(['bad', 'loop', CODE]));
  });

  for (const method of ['doAction', 'doActionAsync']) {
    it(`of ${method} ends if the call stack runs out in cold code, or in a regular expression`, () => {
      const program = `async () => {
        const reports = [];
        const onError = (error) => reports.push(error.code);
        const hooks = new (require('hookrail').Hooks)({ maxDepth: 1e6, onError });
        let serial = 0;
        hooks.addAction('loop', () => hooks.${method}('loop'));
        hooks.addAction('loop', () => new RegExp('(a|b)+' + serial++).test('ab') || hooks.${method}('loop'));
        await hooks.${method}('loop');
        return [reports, Error.stackTraceLimit];
      }`;
      expect(inNewProcess(program)).to.eql([[CODE, CODE], 10]);
    });
  }

  it('names its owner in the message', () => {
    const hooks = new Hooks();
    hooks.scope('bad').addAction('a', () => hooks.doAction('a'));
    expect(() => hooks.doAction('a')).to.throw("Hooks exceed maxDepth in a callback of 'bad': 'a'");
  });
});

describe('a wide recursion that ends', () => {
  it('finishes, with all its callbacks running at once', async () => {
    const hooks = new Hooks({ maxDepth: 20, countRuns: false });
    let [leaves, running, widest] = [0, 0, 0];
    hooks.addAction('tree', async () => {}, 1);
    hooks.addAction('tree', async (height) => {
      if (height > 0) return Promise.all([0, 1].map(() => hooks.doActionAsync('tree', height - 1)));
      widest = Math.max(widest, ++running);
      await nextTurn();
      running--;
      return leaves++;
    });
    await hooks.doActionAsync('tree', 11);
    expect([leaves, hooks.doingAction('tree')]).to.eql([2048, false]);
    expect(widest).to.equal(2048);
  });

  it('starts the callbacks of a flat one at once', () => {
    const hooks = new Hooks({ maxDepth: 5 });
    let started = 0;
    hooks.addAction('a', (level) =>
      level < 2
        ? [...Array(30)].map(() =>
            level === 0 && started > 0 ? 0 : hooks.doActionAsync('a', level + 1),
          )
        : started++,
    );
    hooks.doActionAsync('a', 0);
    expect(started).to.equal(30);
  });
});

describe('cycles:', () => {
  let hooks, log;
  beforeEach(() => {
    hooks = new Hooks();
    ({ log } = recorder());
  });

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
