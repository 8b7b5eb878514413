import { expect } from 'chai';
import { EventEmitter, Hooks, Plugins } from 'hookrail';
import { fail, isolated, laterWarningsOf, recorder, thrownBy } from '../support';

const broken = new Error('broken');
let hooks, log;
const fresh = () => {
  ({ hooks } = isolated());
  ({ log } = recorder());
};

describe('watch', () => {
  beforeEach(fresh);

  it('reports every way of adding and removing, after the change', () => {
    const emitter = new EventEmitter({ hooks });
    const [controller, scope] = [new AbortController(), hooks.scope()];
    const stopWatching = hooks.watch((change, { name }) =>
      log.push([change, hooks.hasAction(name) || hooks.hasFilter(name)]),
    );
    const ways = [
      () => hooks.addAction('a', String)(),
      () => (
        hooks.addAction('a', String),
        hooks.addAction('a', String, { once: true }),
        hooks.removeAction('a', String)
      ),
      () => (scope.addFilter('a', String), scope.dispose()),
      () => (emitter.on('a', String, { signal: controller.signal }), controller.abort()),
      () => emitter.once('a', String).emit('a'),
      () => emitter.on('a', String).removeAllListeners(),
      () => emitter.add('a', String).cancel(),
      () => ((emitter._events.a = String), delete emitter._events.a),
      () => (hooks.addFilter('a', String), hooks.reset()),
    ];
    for (const way of ways)
      expect((way(), log.splice(0)), String(way)).to.eql([
        ['added', true],
        ['removed', false],
      ]);
    stopWatching();
    hooks.addAction('a', String);
    expect([log, thrownBy(() => hooks.watch()).code]).to.eql([[], 'ERR_INVALID_ARG_TYPE']);
  });

  it('tells every watcher of changes in the order that they happened, although one makes more', () => {
    const heard = [[], [], []];
    const hear =
      (index) =>
      (change, { kind, name }) =>
        heard[index].push(`${change} ${kind} ${name}`);
    hooks.watch(hear(0));
    hooks.watch((change, { name }) => {
      if (change !== 'added' || name !== 'a') return;
      hooks.addFilter('b', String);
      hooks.watch(hear(2));
      hooks.removeAllActions('a');
    });
    hooks.watch(hear(1));
    hooks.addAction('a', String);
    const all = ['added action a', 'added filter b', 'removed action a'];
    expect(heard).to.eql([all, all, all.slice(2)]);
  });

  it("tells of all a reload's changes before one that a watcher makes", async () => {
    const version = () => ({ name: 'seo', setup: (scope) => scope.addAction('a', () => {}) });
    const plugins = new Plugins(hooks).register(version());
    await plugins.load('seo');
    hooks.watch(() => hooks.addAction('b', String));
    hooks.watch((change, { name }) => log.push(`${change} ${name}`));
    await plugins.reload(version());
    expect(log).to.eql(['removed a', 'added a', 'added b']);
  });

  it('describes the place that a callback takes, and only warns if it throws', async () => {
    hooks.addAction('a', String, { id: 't', priority: 20 });
    hooks.watch(fail(broken));
    hooks.watch((change, { priority, owner }) => log.push(priority, owner));
    const warnings = await laterWarningsOf(() =>
      hooks.scope('me').addAction('a', Number, { after: 't' }),
    );
    expect([log, warnings.map(({ cause }) => cause)]).to.eql([[20, 'me'], [broken]]);
  });

  it('removes a callback once, although a watcher removes it meanwhile', () => {
    hooks = new Hooks();
    [String, Number, Boolean].forEach((callback) => hooks.addAction('a', callback));
    hooks.watch((change, { callback }) => (log.push(callback), hooks.removeAction('a', String)));
    hooks.removeAllActions('a');
    hooks.watch(() => hooks.removeAllActions('b'));
    hooks.watch((change, { priority }) => log.push(change + priority));
    hooks.addAction('b', Symbol, { after: 'absent' });
    expect(log).to.eql([Boolean, String, Number, Symbol, 'added10', Symbol, 'removed10']);
  });
});
