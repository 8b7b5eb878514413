import { expect } from 'chai';
import { ALL, DESTRUCT, EventEmitter, Hooks, pattern, Plugins } from 'hookrail';
import { isolated, recorder, rejectionOf, thrownBy, warningsOf } from '../support';

let hooks, reports, log, note;
const fresh = () => {
  ({ hooks, reports } = isolated());
  ({ log, note } = recorder());
};

describe('a declared hook', () => {
  beforeEach(fresh);

  it('refuses bad settings, and changes nothing', () => {
    hooks.configure({ declaredOnly: true });
    warningsOf(() =>
      ['x', 'y'].forEach((name, index) => hooks.defineAction(name, { renamedTo: 'ya'[index] })),
    );
    const settings = [
      5,
      { keepValue: true },
      { replay: 1 },
      { deprecated: 1 },
      { renamedTo: {} },
      { renamedTo: 'a' },
      { renamedTo: 'x' },
    ];
    expect(
      settings.map((each) => thrownBy(() => hooks.defineAction('a', each)).code.slice(16)),
    ).to.eql(['TYPE', 'VALUE', 'TYPE', 'TYPE', 'TYPE', 'VALUE', 'VALUE']);
    expect(thrownBy(() => hooks.doAction('a')).code).to.equal('ERR_HOOK_UNKNOWN');
  });

  it('with keepValue keeps the value, under strict too, and overrides the default', async () => {
    hooks.configure({ strict: true });
    hooks.addFilter(['a', 'b'], () => {});
    hooks.defineFilter('a', { keepValue: true });
    hooks.defineFilter('a');
    expect([hooks.applyFilters('a', 1), await hooks.applyFiltersAsync('a', 2), reports]).to.eql([
      1,
      2,
      [],
    ]);
    hooks.configure({ strict: undefined, keepValue: true });
    hooks.defineFilter('a', { keepValue: false });
    expect([hooks.applyFilters('a', 1), hooks.applyFilters('b', 1)]).to.eql([undefined, 1]);
  });

  it('that is deprecated warns each owner once, whether it came before or after', () => {
    const shared = note(1);
    const warnings = warningsOf(() => {
      hooks.scope('early').addAction('a', shared);
      hooks.defineAction('a', { deprecated: 'It goes in 3.0.' });
      for (const owner of ['early', 'late', 'late'])
        hooks.scope(owner).addAction(['a', 'b'], shared);
      new EventEmitter({ hooks }).on('a', String);
      hooks.defineAction('a', { deprecated: false });
      hooks.scope('spared').addAction('a', shared);
    });
    expect(warnings.map(String)).to.eql(
      [" (owner 'early')", " (owner 'late')", ''].map(
        (owner) =>
          `DeprecationWarning: A callback${owner} uses the deprecated action 'a'. It goes in 3.0.`,
      ),
    );
  });

  it('that is renamed joins the runs of its newer names, and removal follows', () => {
    const emitter = new EventEmitter({ hooks });
    const [{ message }] = warningsOf(() => {
      emitter.on('first', note('first'), 5).on('third', note('third'));
      hooks.addAction('second', note('second'), { id: 'x' });
      hooks.defineAction('first', { renamedTo: 'second' });
      hooks.defineAction('second', { renamedTo: 'third' });
    });
    emitter.emit('third');
    hooks.doAction('first');
    expect([log, hooks.getActions('third').map(({ name }) => name)]).to.eql([
      ['first', 'third', 'second', 'first'],
      ['first', 'third', 'second'],
    ]);
    expect(message).to.include("Use 'second'.");
    hooks.addAction('third', String);
    expect([
      hooks.removeAction('third', 'x'),
      hooks.removeAction('first', String),
      hooks.removeAction('third', 'x'),
    ]).to.eql([true, true, false]);
    hooks.defineAction('first', { renamedTo: undefined });
    expect(hooks.getActions('third')).to.have.length(1);
  });

  it('that is renamed has its earlier callbacks join in the order of the renames', () => {
    hooks = new Hooks();
    for (const name of 'xy') hooks.addAction(name, note(name));
    warningsOf(() => [...'yx'].forEach((name) => hooks.defineAction(name, { renamedTo: 'z' })));
    hooks.doAction('z');
    expect(log).to.eql(['y', 'x']);
  });
});

describe('declaredOnly', () => {
  it('refuses an undeclared name in each method of Hooks and of a scope, but none of its own', async () => {
    hooks = new Hooks({ declaredOnly: true, countRuns: false });
    hooks.defineAction('a');
    const runs = [
      'doAction',
      'doActionAsync',
      'doActionParallel',
      'doActionRefArray',
      'collectResults',
      'firstResultAsync',
    ];
    const attempts = [
      ...runs.map((method) => () => hooks[method]('b', [])),
      ...['applyFilters', 'applyFiltersAsync', 'applyFiltersRefArray', 'explain'].map(
        (method) => () => hooks[method]('a', [1]),
      ),
      () => hooks.addAction(['a', 'b'], String),
      () => hooks.scope('seo').addFilter('a', String),
    ];
    for (const attempt of attempts)
      expect((await rejectionOf((async () => attempt())())).code).to.equal('ERR_HOOK_UNKNOWN');
    expect([hooks.hasAction('a'), await hooks.doActionAsync('a')]).to.eql([false, false]);
    hooks.reset();
    hooks.addAction(['a', ALL, DESTRUCT, pattern('*'), 'plugin.activated'], () => {});
    await new Plugins(hooks).register({ name: 'seo', setup() {} }).activate('seo');
    expect(new EventEmitter({ hooks }).add('free', String).trigger('free', 1)).to.equal('1');
    hooks.dispose();
  });
});
