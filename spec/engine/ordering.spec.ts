import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { EventEmitter, Hooks, hooksOf, pattern } from 'hookrail';
import { recorder, thrownBy } from '../support';

describe('order by name', () => {
  let hooks, log, note;
  const add = (id, options = {}, owner?) =>
    hooks.scope(owner).addAction('a', note(id), { id, ...options });
  const places = () =>
    hooks
      .getActions('a')
      .map(({ id, priority }) => `${id}${priority}`)
      .join(' ');
  beforeEach(() => {
    hooks = new Hooks();
    ({ log, note } = recorder());
  });

  it('ignores an absent target, moves just past it when it comes, and goes back when it goes', () => {
    add('x', { priority: 1, after: ['t', 'seo'] });
    add('z', { priority: 30 });
    expect(places()).to.equal('x1 z30');
    const removers = [
      add('t'),
      add('u'),
      add('p', { priority: 20 }, 'seo'),
      add('q', { priority: 25 }, 'seo'),
    ];
    expect([places(), hooks.hasAction('a', 'x')]).to.eql(['t10 u10 p20 q25 x25 z30', 25]);
    removers.slice(2).forEach((remove) => remove());
    expect(places()).to.equal('t10 x10 u10 z30');
    removers[0]();
    expect(places()).to.equal('x1 u10 z30');
  });

  it('does not move a callback whose target has moved out of its way', () => {
    add('y', { priority: 1, after: 't' });
    add('x', { priority: 5, before: 'y' });
    add('t');
    expect(places()).to.equal('x5 t10 y10');
  });

  it('refuses an impossible add, naming the callbacks in the way, and adds to no name', () => {
    add('first', {}, 'seo');
    add('x', { before: 'first', after: 'late' });
    const error = thrownBy(() => hooks.addAction(['b', 'a'], note(1), { id: 'late' }));
    expect(error.code).to.equal('ERR_HOOK_ORDER');
    expect(error.message).to.include("'late' before 'x' before 'first' (owner 'seo')");
    expect([places(), hooks.hasAction('b')]).to.eql(['x10 first10', false]);
    expect(thrownBy(() => add('bad', { after: [1] })).code).to.equal('ERR_INVALID_ARG_TYPE');
  });

  it('holds the constraints of every add of one callback', () => {
    const shared = note('shared');
    const emitter = new EventEmitter({ hooks }).on('a', shared);
    add('t');
    const remove = hooks.addAction('a', shared, { after: 't' });
    expect(thrownBy(() => hooks.addAction('a', shared, { before: 't' })).code).to.equal(
      'ERR_HOOK_ORDER',
    );
    hooks.addAction('a', shared, { after: ['t'] });
    emitter.emit('a');
    remove();
    emitter.emit('a');
    expect(log).to.eql(['t', 'shared', 'shared', 't']);
  });

  it('finds a moved callback at either priority', () => {
    add('t');
    for (const priority of [1, 10]) {
      add('x', { priority: 1, after: 't' });
      expect([hooks.removeAction('a', 'x', 5), hooks.removeAction('a', 'x', priority)]).to.eql([
        false,
        true,
      ]);
    }
  });

  it('works on a plain emitter, for once and prepended listeners too', () => {
    const emitter = new EventEmitter().on('removeListener', () => {});
    emitter
      .once('a', note('x'), { priority: 1, after: 't' })
      .once('a', note('y'), { priority: 2, after: 't' });
    emitter.on('a', note('t'), { id: 't' }).on('a', note('z'), { after: 't', before: 'u' });
    expect(thrownBy(() => emitter.prependListener('a', note('u'), { id: 'u' })).code).to.equal(
      'ERR_HOOK_ORDER',
    );
    emitter.emit('a');
    expect([log, hooksOf(emitter).getActions('a').length]).to.eql([['t', 'x', 'y', 'z'], 2]);
  });

  for (const method of ['doAction', 'doActionAsync', 'doActionParallel']) {
    it(`calls a callback once in ${method}, although it moves during the run`, async () => {
      add('back', { priority: 1, after: 'going' });
      add('on', { priority: 2, after: 'coming' });
      hooks.addAction(
        'a',
        () => (add('coming', { priority: 30 }), add('missed', { priority: 3 })),
        { priority: 5, once: true },
      );
      hooks.addAction(
        'a',
        () => (hooks.removeAction('a', 'going'), add('more', { priority: 40 })),
        { priority: 7, once: true },
      );
      add('going', { priority: 20 });
      await hooks[method]('a');
      expect(log).to.eql(['on', 'back', 'coming', 'more']);
    });
  }

  it('agrees with a search through every order', () => {
    const LABELS = ['0', '1', '2', '3', '4', '5', 'p', 'q'];
    const targets = fc.oneof(fc.constant([]), fc.subarray(LABELS, { maxLength: 2 }));
    const spec = fc.record({
      id: fc.constantFrom(...LABELS.slice(0, 6)),
      owner: fc.constantFrom(undefined, 'p', 'q'),
      priority: fc.nat(2),
      before: targets,
      after: targets,
    });
    const isFixed = ({ before, after }) => before.length + after.length === 0;
    const isNamed = (target, labels) => labels.includes(target.id) || labels.includes(target.owner);
    const holds = (order, base) =>
      order.every((a, index) =>
        order.slice(index + 1).every((b) => !isNamed(b, a.after) && !isNamed(a, b.before)),
      ) && order.filter(isFixed).every((each, index) => each === base.filter(isFixed)[index]);
    const canHold = (base, start = []) =>
      holds(start, base) &&
      (start.length === base.length ||
        base.some((each) => !start.includes(each) && canHold(base, [...start, each])));
    const sorted = (specs) => [...specs].sort((a, b) => a.priority - b.priority);

    let refusals = 0;
    const agree = (specs) => {
      let present = [];
      hooks = new Hooks();
      for (const each of specs) {
        const { id, owner, ...options } = each;
        const before = hooks.getActions('a');
        if (hooks.removeAction('a', id)) present = present.filter((other) => other.id !== id);
        else if (canHold(sorted([...present, each]))) present.push((add(id, options, owner), each));
        else {
          refusals++;
          expect([thrownBy(() => add(id, options, owner)).code, hooks.getActions('a')]).to.eql([
            'ERR_HOOK_ORDER',
            before,
          ]);
        }
        hooks.doAction('a');
        const [base, order] = [
          sorted(present),
          log.splice(0).map((ran) => present.find((other) => other.id === ran)),
        ];
        const priorities = hooks.getActions('a').map(({ priority }) => priority);
        expect([order.length, holds(order, base), priorities]).to.eql([
          base.length,
          true,
          [...priorities].sort(),
        ]);
        expect(priorities.filter((_, index) => isFixed(order[index]))).to.eql(
          base.filter(isFixed).map(({ priority }) => priority),
        );
        if (holds(base, base)) expect(order).to.eql(base);
      }
    };
    fc.assert(fc.property(fc.array(spec, { minLength: 4, maxLength: 14 }), agree), {
      seed: 12,
      numRuns: 1500,
    });
    expect(refusals).to.be.above(300);
  });

  it('refuses an owner whose sharing of a callback would close a circle', () => {
    const [hooks, first, second] = [new Hooks(), () => 1, () => 2];
    hooks.addAction('a', first, { before: 'y' });
    hooks.addAction('a', second, { before: 'x' });
    hooks.scope('x').addAction('a', first);
    expect(thrownBy(() => hooks.scope('y').addAction('a', second)).code).to.equal('ERR_HOOK_ORDER');
    expect(hooks.collectResults('a')).to.eql([2, 1]);
  });

  it('is the order that listeners, rawListeners and console.log show', () => {
    const [first, second, third] = [function first() {}, function second() {}, function third() {}];
    const emitter = new EventEmitter();
    for (const method of ['on', 'add']) {
      emitter[method]('a', third, { after: 'middle', priority: 1 });
      emitter[method]('a', second, { id: 'middle' });
    }
    emitter.once('a', first, { before: 'middle', priority: 50 }).on(pattern('*'), () => {});
    const raw = emitter.rawListeners('a');
    expect(emitter.listeners('a')).to.eql([first, second, third]);
    expect([raw[0].listener, ...raw.slice(1)]).to.eql([first, second, third]);
    for (const object of [emitter, hooksOf(emitter)]) {
      const names = inspect(object).match(/first|second|third/g);
      expect(names).to.eql(['first', 'second', 'third', 'second', 'third']);
    }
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
});
