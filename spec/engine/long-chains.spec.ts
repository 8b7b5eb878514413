import { expect } from 'chai';
import { EventEmitter, Hooks, hooksOf } from 'hookrail';
import { range, recorder } from '../support';

describe('a long chain', () => {
  let emitter, log, note;
  const order = () => (emitter.emit('a'), log.splice(0));
  beforeEach(() => {
    emitter = new EventEmitter().setMaxListeners(0);
    ({ log, note } = recorder());
  });

  it('keeps its order while it grows and shrinks, whatever its length', () => {
    let expected = [];
    const check = () => expect(order()).to.eql(expected.map(({ label }) => label));
    for (const label of range(400)) {
      const entry = { label, priority: [5, Infinity, -1][label % 3], listener: note(label) };
      const prepend = label % 7 < 2;
      emitter[prepend ? 'prependListener' : 'on']('a', entry.listener, entry.priority);
      expected = prepend ? [entry, ...expected] : [...expected, entry];
      expected.sort((a, b) => a.priority - b.priority || 0);
      if (label % 5 < 2) check();
    }
    while (expected.length > 0) {
      const [{ listener }] = expected.splice(
        ((expected.length * 13 + 7) % (expected.length + 1)) % expected.length,
        1,
      );
      emitter.off('a', listener).off('a', note('absent'));
      check();
    }
    expect(emitter.eventNames()).to.be.empty;
  });

  it('removes the last of many duplicates, narrowed by priority or context', () => {
    function shared() {
      log.push(this.label);
    }
    const contexts = range(300).map((label) => ({ label }));
    for (const context of contexts)
      emitter.on('a', shared, { context, priority: context.label % 2 });
    emitter
      .off('a', shared)
      .off('a', shared, 0)
      .off('a', shared, contexts[3])
      .off('a', shared, { label: 0 });
    const left = range(298).filter((label) => label !== 3);
    expect(order()).to.eql([
      ...left.filter((label) => label % 2 === 0),
      ...left.filter((label) => label % 2),
    ]);
  });

  it('finds by id and through once wrappers', () => {
    const listeners = range(300).map(note);
    listeners.forEach((listener, label) => emitter.once('a', listener, { id: `id ${label}` }));
    emitter.off('a', 'id 0').off('a', listeners[1]).off('a', emitter.rawListeners('a')[0]);
    expect(hooksOf(emitter).hasAction('a', 'id 70')).to.equal(10);
    expect([order(), order()]).to.eql([range(300).slice(3), []]);
  });

  it('gives a running emit its snapshot', () => {
    emitter.on('a', () => emitter.removeAllListeners('a').on('a', note('new')));
    range(300).forEach((label) => emitter.on('a', note(label)));
    expect([order(), order()]).to.eql([range(300), ['new']]);
  });

  it('is emptied by disposing the scope that filled it', () => {
    const hooks = new Hooks();
    const scope = hooks.scope();
    range(500).forEach((label) => scope.addAction('a', note(label), label % 9));
    scope.dispose();
    expect(hooks.doAction('a')).to.be.false;
  });

  it('takes a callback between two priorities during a run', () => {
    const hooks = new Hooks();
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

  it('goes on past many priorities that empty during a run', () => {
    const hooks = new Hooks();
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

  it('survives a wrapper whose listener changes', () => {
    const wrapper = note('wrapper');
    range(300).forEach(() => emitter.on('a', String));
    emitter.on('a', wrapper).off('a', Number).off('a', 'unknown id');
    wrapper.listener = String;
    expect([
      emitter.off('a', wrapper).listenerCount('a', String),
      emitter.listenerCount('a'),
    ]).to.eql([300, 300]);
  });
});
