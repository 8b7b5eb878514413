import { expect } from 'chai';
import { ALL, EventEmitter, Hooks } from 'hookrail';
import { fail, recorder, thrownBy } from '../support';

describe('what goes wrong in other hook systems', () => {
  let hooks, log, note;
  beforeEach(() => {
    hooks = new Hooks();
    ({ log, note } = recorder());
  });

  it('runs the next priority after a callback that is alone at its own removes itself', () => {
    const remove = hooks.addAction('a', () => remove(), 10);
    hooks.addAction('a', note('before'), 5);
    hooks.addAction('a', note('after'), 20);
    hooks.doAction('a');
    expect(log).to.eql(['before', 'after']);
  });

  it('ends a run whose callback unhooks itself, fires the same hook, and hooks itself again', () => {
    const save = () => {
      log.push('save');
      hooks.removeAction('a', save);
      hooks.doAction('a');
      hooks.addAction('a', save);
    };
    hooks.addAction('a', save);
    hooks.addAction('a', note('other'));
    hooks.doAction('a');
    expect(log).to.eql(['save', 'other', 'other']);
  });

  it('is doing nothing after a throw three runs deep, and runs normally next', () => {
    hooks.addAction('a', () => hooks.applyFilters('b', 1));
    hooks.addFilter('b', () => hooks.doAction('c'));
    hooks.addAction('c', fail(new Error('deep')), { once: true });
    expect(() => hooks.doAction('a')).to.throw('deep');
    expect([hooks.doingAction(), hooks.doingFilter(), hooks.current()]).to.eql([
      false,
      false,
      undefined,
    ]);
    hooks.addAction('a', () => log.push(hooks.current()), 20);
    hooks.doAction('a');
    expect(log).to.eql(['a']);
  });

  it('finds and removes a callback at priority 0, without being told the priority', () => {
    const callback = note(1);
    hooks.addFilter('a', callback, 0);
    expect([
      hooks.hasFilter('a', callback),
      hooks.removeFilter('a', callback),
      hooks.hasFilter('a'),
    ]).to.eql([0, true, false]);
  });

  it('treats every string as an ordinary name', () => {
    const names = [
      'acf/save',
      'post:saved',
      'two words',
      'constructor',
      '__proto__',
      'toString',
      '',
      '*',
      'all',
    ];
    for (const name of names) {
      expect([hooks.hasAction(name), hooks.didAction(name)]).to.eql([false, 0]);
      hooks.addAction(name, note(name));
    }
    names.forEach((name) => hooks.doAction(name));
    expect([log, names.map((name) => hooks.didAction(name))]).to.eql([names, names.map(() => 1)]);
  });

  it('runs a callback on ALL once per run, however many there have been', () => {
    hooks.addAction(ALL, (name) => log.push(name));
    hooks.addAction('a', () => {});
    for (let run = 0; run < 5; run++) hooks.doAction('a');
    expect(log).to.eql(['a', 'a', 'a', 'a', 'a']);
  });

  it('names both of two hooks that fire each other without end', () => {
    hooks.addAction('save', () => hooks.applyFilters('title', ''));
    hooks.addFilter('title', () => hooks.doAction('save'));
    const error = thrownBy(() => hooks.doAction('save'));
    expect([error.code, error.message]).to.eql([
      'ERR_HOOK_RECURSION',
      "Hooks exceed maxDepth: 'save' -> 'title'",
    ]);
  });

  it('throws for an undefined name, and never clears every hook', () => {
    const callback = note(1);
    const emitter = new EventEmitter({ hooks }).on('a', callback).add('a', callback);
    const calls = [
      ...['add', 'remove', 'has', 'did', 'doing'].flatMap((verb) => [
        `${verb}Action`,
        `${verb}Filter`,
      ]),
      ...[
        'removeAllActions',
        'removeAllFilters',
        'getActions',
        'getFilters',
        'doAction',
        'applyFilters',
        'explain',
      ],
    ].map(
      (method) => () => hooks[method](undefined, method.startsWith('removeAll') ? 10 : callback),
    );
    calls.push(
      ...['add', 'clear', 'cancel', 'trigger', 'dispatch'].map(
        (method) => () => emitter[method](undefined),
      ),
    );
    calls.push(() => hooks.addAction(['b', undefined], callback));

    for (const call of calls) {
      expect(thrownBy(call))
        .to.include({ code: 'ERR_INVALID_ARG_TYPE' })
        .and.have.property('message')
        .that.includes('"name"');
    }
    expect([hooks.getActions().length, hooks.getFilters().length]).to.eql([1, 1]);
  });
});
