import { expect } from 'chai';
import { ALL, DEFAULT_PRIORITY, DESTRUCT, EventEmitter, Hooks, hooksOf, stop } from 'hookrail';
import * as globalHooks from 'hookrail/global';
import { fail, recorder, thrownBy } from '../support';

describe('Hooks', () => {
  let hooks, log, note;
  beforeEach(() => {
    hooks = new Hooks();
    ({ log, note } = recorder());
  });

  describe('the constructor', () => {
    it('uses defaultPriority, through an emitter too', () => {
      hooks = new Hooks({ defaultPriority: 20 });
      hooks.addAction('a', note(1));
      new EventEmitter({ hooks }).on('a', note(2)).once('a', note(3)).prependListener('a', note(4));
      expect(hooks.getActions('a').map(({ priority }) => priority)).to.eql([20, 20, 20, 20]);
      expect(DEFAULT_PRIORITY).to.equal(10);
    });

    it('allows exactly maxDepth nested runs', () => {
      hooks = new Hooks({ maxDepth: 3 });
      hooks.addFilter('a', (left) => (left > 1 ? hooks.applyFilters('a', left - 1) : 'bottom'));
      expect(hooks.applyFilters('a', 3)).to.equal('bottom');
      expect(thrownBy(() => hooks.applyFilters('a', 4)).code).to.equal('ERR_HOOK_RECURSION');
    });

    it('keeps no counts without countRuns', () => {
      hooks = new Hooks({ countRuns: false });
      hooks.addAction('a', note(1));
      for (const name of ['a', 'b']) hooks.doAction(name);
      expect([hooks.didAction('a'), hooks.didAction('b'), log]).to.eql([0, 0, [1]]);
    });

    it('refuses bad settings', () => {
      const settings = [
        5,
        { maxDepth: 0 },
        { defaultPriority: NaN },
        { strict: 1 },
        { onError: {} },
        { depth: 1 },
      ];
      expect(settings.map((each) => thrownBy(() => new Hooks(each)).code.slice(4))).to.eql([
        'INVALID_ARG_TYPE',
        'OUT_OF_RANGE',
        'OUT_OF_RANGE',
        'INVALID_ARG_TYPE',
        'INVALID_ARG_TYPE',
        'INVALID_ARG_VALUE',
      ]);
    });
  });

  describe('addAction and addFilter', () => {
    it('ignores a callback that is there at that priority, with that context and id', () => {
      const callback = note(1);
      const context = {};
      for (const how of [10, 11, { context }, { id: 'x' }]) {
        hooks.addAction('a', callback, how);
        hooks.addAction(['a', 'a'], callback, how);
      }
      expect(hooks.getActions('a')).to.have.length(4);
    });

    it('returns a remover for every name that it was given', () => {
      const remove = hooks.addAction(['a', 'b', 3], note(1));
      expect([hooks.hasAction('a'), hooks.hasAction('b'), hooks.hasAction('3')]).to.eql([
        true,
        true,
        true,
      ]);
      expect([remove(), remove(), hooks.getActions()]).to.eql([true, false, []]);
    });

    it('returns a remover that leaves a later registration alone', () => {
      const callback = note(1);
      const remove = hooks.addFilter('a', callback);
      hooks.removeFilter('a', callback);
      hooks.addFilter('a', callback);
      expect([remove(), hooks.hasFilter('a')]).to.eql([false, true]);
    });

    it('finds the callbacks of a name that has run without any, as they come and go', () => {
      const results = () => [1, 2, 3].map(() => hooks.applyFilters('a', 'none')).join();
      for (const text of ['first', 'second']) {
        expect(results()).to.equal('none,none,none');
        const remove = hooks.addFilter('a', () => text);
        expect(results()).to.equal(`${text},${text},${text}`);
        remove();
      }
      expect(hooks.didFilter('a')).to.equal(12);
    });

    it('keeps actions and filters apart', () => {
      hooks.addAction('a', note('action'));
      expect([hooks.applyFilters('a', 1), hooks.hasFilter('a'), hooks.didAction('a'), log]).to.eql([
        1,
        false,
        0,
        [],
      ]);
    });
  });

  describe('removing', () => {
    it('removes a callback at one priority, or at all', () => {
      const callback = note(1);
      [1, 2, 3].forEach((priority) => hooks.addAction('a', callback, priority));
      expect([hooks.removeAction('a', callback, 9), hooks.removeAction('a', callback, 1)]).to.eql([
        false,
        true,
      ]);
      expect(hooks.hasAction('a', callback)).to.equal(2);
      expect([hooks.removeAction('a', callback), hooks.hasAction('a', callback)]).to.eql([
        true,
        false,
      ]);
    });

    it('removes all of one priority, of one name, or of every name', () => {
      for (const name of 'abc')
        [0, 1].forEach((priority) => hooks.addFilter(name, note(1), priority));
      const left = () =>
        hooks
          .getFilters()
          .map(({ name, priority }) => name + priority)
          .join();
      expect([hooks.removeAllFilters('a', 0), hooks.removeAllFilters('a', 0), left()]).to.eql([
        true,
        false,
        'a1,b0,b1,c0,c1',
      ]);
      expect([hooks.removeAllFilters('b'), left()]).to.eql([true, 'a1,c0,c1']);
      expect([hooks.removeAllFilters(), hooks.removeAllFilters(), left()]).to.eql([
        true,
        false,
        '',
      ]);
    });
  });

  it('describes callbacks in run order', () => {
    const [late, early] = [note(1), note(2)];
    hooks.addAction('a', late);
    hooks.scope('me').addAction('a', early, { priority: 1, id: 'x', once: true });
    expect(hooks.getActions('a')).to.eql([
      { kind: 'action', name: 'a', callback: early, priority: 1, id: 'x', owner: 'me' },
      { kind: 'action', name: 'a', callback: late, priority: 10, id: undefined, owner: undefined },
    ]);
  });

  it('takes arguments as an array in the RefArray forms', () => {
    hooks.addAction('a', (...args) => log.push(args));
    hooks.addFilter('a', (value, by) => value * by);
    expect([hooks.doActionRefArray('a', [1, [2]]), hooks.applyFiltersRefArray('a', [3, 4])]).to.eql(
      [true, 12],
    );
    expect(log).to.eql([[1, [2]]]);
    expect(thrownBy(() => hooks.doActionRefArray('a', 'text')).code).to.equal(
      'ERR_INVALID_ARG_TYPE',
    );
  });

  it('knows the innermost running hook of each kind', () => {
    const look = () =>
      log.push([
        hooks.current(),
        hooks.currentAction(),
        hooks.currentFilter(),
        hooks.doingAction('outer'),
        hooks.doingFilter(),
      ]);
    hooks.addFilter('inner', look);
    hooks.addAction('outer', () => (hooks.applyFilters('inner', 1), look()));
    hooks.doAction('outer');
    look();
    expect(log).to.eql([
      ['inner', 'outer', 'inner', true, true],
      ['outer', 'outer', undefined, true, false],
      [undefined, undefined, undefined, false, false],
    ]);
  });

  it('lets a stop() from ALL end only the callbacks on ALL', () => {
    hooks.addAction(ALL, () => stop());
    hooks.addAction(ALL, note('all'));
    hooks.addAction('a', note('own'));
    hooks.doAction('a');
    expect(log).to.eql(['own']);
  });

  it('runs the callbacks on ALL once when ALL itself is run', () => {
    hooks.addAction(ALL, note('all'));
    hooks.doAction(ALL);
    new EventEmitter({ hooks }).emit(ALL);
    expect(log).to.eql(['all', 'all']);
  });

  describe('scope', () => {
    it('removes all that it added and nothing else, then adds no more', () => {
      const [scope, other] = [hooks.scope('one'), hooks.scope('one')];
      const shared = note('shared');
      other.addAction('a', shared);
      scope.addAction('a', shared);
      scope.addAction(['a', 'b'], note('mine'));
      scope.addFilter('a', note('mine'));
      scope.dispose();
      scope.addAction('a', note('late'));
      expect([...hooks.getActions(), ...hooks.getFilters()].map(({ callback }) => callback)).to.eql(
        [shared],
      );
    });
  });

  it('works with using', () => {
    hooks.addAction(DESTRUCT, note('destructed'));
    {
      using owned = hooks;
      {
        using scope = owned.scope();
        using remover = owned.addFilter('a', note(1));
        scope.addAction('a', note(2));
        expect([typeof remover, hooks.hasFilter('a'), hooks.hasAction('a')]).to.eql([
          'function',
          true,
          true,
        ]);
      }
      expect([hooks.hasFilter('a'), hooks.hasAction('a'), log]).to.eql([false, false, []]);
    }
    expect(log).to.eql(['destructed']);
  });

  describe('reset and dispose', () => {
    beforeEach(() => {
      hooks.addAction(DESTRUCT, () => log.push(hooks.hasAction('a')));
      hooks.addAction('a', () => {});
      hooks.addFilter('a', () => {});
      hooks.doAction('a');
    });
    const state = () => [log, hooks.getActions(), hooks.getFilters(), hooks.didAction('a')];

    it('forgets callbacks and counts on reset, and counts afresh', () => {
      hooks.reset();
      expect(state()).to.eql([[], [], [], 0]);
      hooks.doAction('a');
      expect(hooks.didAction('a')).to.equal(1);
    });

    it('runs DESTRUCT first on dispose, and only once', () => {
      hooks.addAction(DESTRUCT, () => hooks.dispose());
      hooks.dispose();
      hooks.dispose();
      expect(state()).to.eql([[true], [], [], 0]);
    });

    it('runs the other DESTRUCT actions although one disposes the hooks', () => {
      hooks.addAction(DESTRUCT, () => (hooks.dispose(), log.push('close')), 1);
      hooks.dispose();
      expect(state()).to.eql([['close', true], [], [], 0]);
    });

    it('forgets everything although a DESTRUCT action throws', () => {
      hooks.addAction(DESTRUCT, fail(new Error('broken')));
      expect(() => hooks.dispose()).to.throw('broken');
      expect(state()).to.eql([[true], [], [], 0]);
    });
  });
});

describe('the shared instance', () => {
  afterEach(() => Hooks.resetInstance());

  it('is one until resetInstance, and hookrail/global follows it', () => {
    const first = Hooks.getInstance();
    globalHooks.addFilter('a', (value) => value + 1);
    expect([Hooks.getInstance() === first, first.applyFilters('a', 1)]).to.eql([true, 2]);
    Hooks.resetInstance();
    expect([Hooks.getInstance() === first, globalHooks.applyFilters('a', 1)]).to.eql([false, 1]);
  });

  it('has each of its methods in hookrail/global', () => {
    const methods = Object.getOwnPropertyNames(Hooks.prototype).filter(
      (name) => name !== 'constructor',
    );
    expect(Object.keys(globalHooks.default)).to.have.members(methods);
  });
});

describe('emitters and Hooks as views of one core', () => {
  it('sees, runs and removes through one what was added through another', () => {
    const { log, note } = recorder();
    const first = new EventEmitter();
    const hooks = hooksOf(first);
    const second = new EventEmitter({ hooks });
    const [listener, action] = [note('listener'), note('action')];
    first.once('a', listener).add('price', (value) => value * 2);
    hooks.addAction('a', action, 1);

    expect([hooksOf(second) === hooks, hooks instanceof Hooks]).to.eql([true, true]);
    expect([second.listeners('a'), hooks.hasAction('a', listener)]).to.eql([
      [action, listener],
      10,
    ]);
    hooks.doAction('a');
    second.emit('a');
    expect([log, second.trigger('price', 2), hooks.didFilter('price')]).to.eql([
      ['action', 'listener', 'action'],
      4,
      1,
    ]);
    second.off('a', action);
    expect(hooks.hasAction('a')).to.be.false;
  });

  it('gives a once listener the view that runs it as this', () => {
    const hooks = new Hooks();
    const [first, second] = [new EventEmitter({ hooks }), new EventEmitter({ hooks })];
    const seen = [];
    for (const run of [() => second.emit('a'), () => hooks.doAction('a')]) {
      first.once('a', function () {
        seen.push(this);
      });
      run();
    }
    expect(seen).to.have.ordered.members([second, hooks]);
  });

  it('gives every other emitter a core of its own', () => {
    for (const hooks of [undefined, null, {}, 'text', { beforeSave() {} }]) {
      expect(hooksOf(new EventEmitter({ hooks }))).not.to.equal(
        hooksOf(new EventEmitter({ hooks })),
      );
    }
  });

  it('does not count or track emit', () => {
    const emitter = new EventEmitter();
    const hooks = hooksOf(emitter);
    let seen = 'nothing';
    emitter.on('a', () => (seen = hooks.current())).emit('a');
    expect([seen, hooks.didAction('a')]).to.eql([undefined, 0]);
  });

  it('refuses hooksOf for anything else', () => {
    for (const other of [undefined, {}, new Hooks(), process]) {
      expect(thrownBy(() => hooksOf(other)).code).to.equal('ERR_INVALID_ARG_TYPE');
    }
  });
});
