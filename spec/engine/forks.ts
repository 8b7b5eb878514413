import { expect } from 'chai';
import { isolated, nextTurn, recorder } from '../support';

/** Defines the test of a cycle that forks. `fork` gets a scope, a function that runs `loop`, and the hooks. */
export function itEndsSoon(method, title, fork, mostRuns) {
  it(`of ${method} through ${title} ends soon, is blamed on its plugin, and spares the host`, async () => {
    const { hooks, reports } = isolated({ maxDepth: 100 });
    const { log, note } = recorder();
    fork(hooks.scope('bad'), () => hooks[method]('loop'), hooks);
    hooks.scope('host').addAction('request', async () => log.push(await hooks[method]('loop')));
    hooks.scope('host').addAction('request', note('next'), 11);
    await hooks.doActionAsync('request');
    for (let turn = 0; turn < 200; turn++) await nextTurn();
    const callbacks = title === 'two callbacks' ? 2 : 1;
    expect(reports).to.eql(Array(callbacks).fill(['bad', 'loop', 'ERR_HOOK_RECURSION']));
    expect([log, hooks.doingAction()]).to.eql([[true, 'next'], false]);
    expect(hooks.didAction('loop')).to.be.below(mostRuns);
  });
}
