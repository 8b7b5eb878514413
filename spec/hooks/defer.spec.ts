import { expect } from 'chai';
import { EventEmitter, Hooks, Plugins } from 'hookrail';
import { fail, isolated, laterWarningsOf, nextTurn, recorder, thrownBy } from '../support';

describe('scope.defer', () => {
  it('runs once, after the callbacks have gone and the signal has aborted, and needs no this', () => {
    const [hooks, seen] = [new Hooks(), []];
    const { addAction, defer, dispose, signal } = hooks.scope();
    defer((...args) => seen.push([hooks.hasAction('a'), signal.aborted, args]));
    addAction('a', () => {});
    expect(seen).to.eql([]);
    dispose();
    dispose();
    expect(seen).to.eql([[false, true, []]]);
  });

  it('runs the last first, at once up to a promise, and the next after that promise', async () => {
    const [scope, { log, note }] = [new Hooks().scope(), recorder()];
    scope.defer(note('a'));
    scope.defer(() => nextTurn().then(note('b')));
    scope.defer(note('c'));
    scope.defer(note('d'));
    scope.dispose();
    expect(log).to.eql(['d', 'c']);
    await nextTurn();
    expect(log).to.eql(['d', 'c', 'b', 'a']);
  });

  it('runs at once on a scope that has ended, also from another clean-up', () => {
    const [scope, { log, note }] = [new Hooks().scope(), recorder()];
    scope.defer(note('first'));
    scope.defer(() => scope.defer(note('inner')));
    scope.dispose();
    scope.defer(note('late'));
    expect(log).to.eql(['inner', 'first', 'late']);
  });

  it('runs a function as often as it was deferred', () => {
    const { log, note } = recorder();
    {
      using scope = new Hooks().scope();
      [note('a')].flatMap((each) => [each, each]).forEach(scope.defer);
    }
    expect(log).to.eql(['a', 'a']);
  });

  it('gives each failure to onError with the owner, and goes on', async () => {
    const [{ hooks, reports }, { log, note }, owner] = [isolated(), recorder(), { name: 'db' }];
    const scope = hooks.scope(owner);
    scope.defer(note('ran'));
    scope.defer(() => Promise.reject(new Error('rejected')));
    scope.defer(fail(new Error('thrown')));
    scope.dispose();
    await nextTurn();
    scope.defer(fail(new Error('late')));
    expect(log).to.eql(['ran']);
    expect(reports).to.eql(
      ['thrown', 'rejected', 'late'].map((text) => [owner, 'scope.defer', text]),
    );
  });

  it('warns of a failure if there is no onError, or if that fails too', async () => {
    const warnings = await laterWarningsOf(() => {
      for (const onError of [undefined, fail(new Error('worse'))]) {
        using scope = new Hooks({ onError }).scope('db');
        scope.defer(fail(new Error('bad')));
      }
    });
    expect(warnings.map(String)).to.eql([
      "HookrailWarning: A clean-up (owner 'db') failed: Error: bad",
      'HookrailWarning: onError failed: Error: worse',
    ]);
  });

  it('refuses what is not a function', () => {
    const { code, message } = thrownBy(() => new Hooks().scope('db').defer(Promise.resolve()));
    expect([code, message.endsWith("(owner 'db')")]).to.eql(['ERR_INVALID_ARG_TYPE', true]);
  });
});

describe('a callback whose scope has cleaned up', () => {
  for (const intercepts of [false, true]) {
    it(`is not called by an emit that began earlier${intercepts ? ', under intercept' : ''}`, () => {
      const { log, note } = recorder();
      const hooks = new Hooks();
      if (intercepts) hooks.intercept((call, next) => next());
      const [closing, plain] = [hooks.scope(), hooks.scope()];
      const emitter = new EventEmitter({ hooks });
      emitter.on('a', () => (remove(), closing.dispose(), plain.dispose()));
      closing.defer(note('closed'));
      closing.addAction('a', note('too late'));
      const remove = closing.addAction('a', note('removed first'));
      plain.addAction('a', note('had nothing to close'));
      emitter.emit('a');
      expect(log).to.eql(['closed', 'had nothing to close']);
    });
  }

  it('is not called by an interceptor that awaited first, but its new version is', async () => {
    const hooks = new Hooks();
    const version = (text) => ({
      name: 'seo',
      setup: (scope) => (scope.defer(() => {}), scope.addFilter('a', (value) => value + text)),
    });
    const plugins = new Plugins(hooks).register(version('1'));
    await plugins.load('seo');
    const changes = [() => plugins.reload(version('2')), () => plugins.deactivate('seo')];
    hooks.intercept((call, next) =>
      call.hook === 'a'
        ? changes
            .shift()()
            .then(() => next())
        : next(),
    );
    expect(await hooks.applyFiltersAsync('a', 'v')).to.equal('v2');
    expect(await hooks.applyFiltersAsync('a', 'v')).to.equal('v');
  });
});
