// Run by `npm run test:slow`, since each of these makes 50,000 runs or more.
import { expect } from 'chai';
import { Hooks, pattern } from 'hookrail';
import { inNewProcess, isolated, nextTurn, outputOf, range, rejectionOf } from '../support';

const CODE = 'ERR_HOOK_RECURSION';

describe('the limit on width', () => {
  function fanOut(hooks, width) {
    hooks.addAction('node', async () => {}, 1);
    hooks.addAction(
      'node',
      (level) =>
        level < 2 &&
        Promise.all(range(level ? 1 : width).map(() => hooks.doActionAsync('node', level + 1))),
    );
    return hooks.doActionAsync('node', 0);
  }

  it('allows 50,000 parents, fails above that, and grows with maxDepth', async () => {
    expect(await fanOut(new Hooks(), 50_000)).to.be.true;
    const { code, message } = await rejectionOf(fanOut(new Hooks(), 50_001));
    expect([code, message]).to.eql([CODE, "Hooks exceed 50000 recursive runs at once: 'node'"]);
    expect(await fanOut(new Hooks({ maxDepth: 501 }), 50_001)).to.be.true;
  });

  it('blames the cycle, and spares a host that nests in itself and a small recursion beside it', async () => {
    const { hooks, reports } = isolated();
    const [host, again] = [hooks.scope('host'), () => hooks.doActionAsync('loop')];
    hooks.scope('bad').addAction('loop', nextTurn, 1);
    hooks.scope('bad').addAction('loop', () => Promise.all([again(), again()]));
    host.addAction('render', (left) =>
      left > 0 ? hooks.doActionAsync('render', left - 1) : again(),
    );
    host.addAction('crawl', nextTurn, 1);
    host.addAction('crawl', (left) => left > 0 && hooks.doActionAsync('crawl', left - 1));
    await Promise.all([hooks.doActionAsync('render', 30), hooks.doActionAsync('crawl', 40)]);
    expect([reports, hooks.didAction('crawl')]).to.eql([[['bad', 'loop', CODE]], 41]);
  });

  it('ends a cycle that makes up its names', async () => {
    const hooks = new Hooks({ countRuns: false });
    hooks.addAction(pattern('job*'), async () => {}, 1);
    hooks.addAction(pattern('job*'), (name) =>
      Promise.all([0, 1].map((n) => hooks.doActionAsync(name + n))),
    );
    expect((await rejectionOf(hooks.doActionAsync('job'))).code).to.equal(CODE);
  });

  it('ends a cycle that forks in five within 1 GB of heap', () => {
    const program = () => {
      const hooks = new (require('hookrail').Hooks)();
      hooks.addAction('loop', async () => {}, 1);
      hooks.addAction('loop', () =>
        Promise.all([...'abcde'].map(() => hooks.doActionAsync('loop'))),
      );
      return hooks.doActionAsync('loop').catch(({ code }) => code);
    };
    expect(inNewProcess(program, { flags: ['--max-old-space-size=1024'] })).to.equal(CODE);
  });

  it('ends a parallel cycle that uses up the call stack before maxDepth', () => {
    const program = `const hooks = new (require('hookrail').Hooks)();
      for (const id of 'ab') hooks.addAction('loop', () => hooks.doActionParallel('loop'), { id });
      process.on('unhandledRejection', () => {});
      hooks.doActionParallel('loop').catch(({ code }) => console.log(code));`;
    // Node writes to stderr for each promise that rejects on a full stack.
    const stdio = ['ignore', 'pipe', 'ignore'];
    expect(outputOf(['--stack-size=500', '--eval', program], { stdio })).to.equal(CODE);
  });
});
