// Random hostile plugins against a host with onError. Mocha fails the test on an unhandled rejection.
import { expect } from 'chai';
import fc from 'fast-check';
import { Hooks, Plugins } from 'hookrail';
import { fail, nextTurn } from '../support';

const METHODS = {
  doAction: 'Action',
  doActionAsync: 'Action',
  doActionParallel: 'Action',
  applyFilters: 'Filter',
  applyFiltersAsync: 'Filter',
};
const broken = new Error('broken');

/** Each makes a callback from a function that runs its own hook again. None means to change a value. */
const VICES = {
  throws: () => fail(broken),
  'throws nothing': () => fail(undefined),
  rejects: () => () => Promise.reject(broken),
  'rejects late': () => () => nextTurn().then(fail(broken)),
  recurses: (again) => again,
  'forks and waits for one': (again) => () => [0, 1].map(again).pop(),
  'forks and waits for both': (again) => (value) =>
    Promise.all([value, value].map(again)).then(() => value),
  'returns a thenable that rejects': () => () => ({ then: (resolve, reject) => reject(broken) }),
  'returns a thenable that throws': () => () => ({ then: fail(broken) }),
  'returns a then getter that throws': () => () =>
    Object.defineProperty({}, 'then', { get: fail(broken) }),
};

const method = fc.constantFrom(...Object.keys(METHODS));
const callback = fc.record({
  method,
  vice: fc.constantFrom('shares', 'shares once', 'behaves', ...Object.keys(VICES)),
  priority: fc.constantFrom(5, 10, 15),
});
const plugin = fc.record({
  callbacks: fc.array(callback, { maxLength: 3 }),
  failsIn: fc.constantFrom(undefined, undefined, 'setup', 'activate', 'deactivate'),
});
const step = fc.oneof(
  fc.record({ request: method }),
  fc.record({
    operation: fc.constantFrom('activate', 'activate', 'load', 'deactivate'),
    index: fc.nat(2),
  }),
  fc.constant({ pause: true }),
);

async function play(hostiles, steps) {
  const [reports, guilty, seen] = [[], new Set(), new Map()];
  const hooks = new Hooks({
    maxDepth: 8,
    onError: (error, { owner, name }) => reports.push(`${owner} ${name}`),
  });
  const plugins = new Plugins(hooks);
  const host = hooks.scope('host');

  // A request is an object that the host's callbacks sign. A plugin's own runs carry another.
  const sign =
    (label) =>
    (value, request = value) => (seen.get(request)?.push(label), value);
  const shared = sign('shared');
  for (const [name, kind] of Object.entries(METHODS)) {
    host[`add${kind}`](name, sign('early'), 1);
    host[`add${kind}`](name, shared);
    host[`add${kind}`](name, sign('late'), 20);
  }
  const run = (name, request) => hooks[name](name, request, request);
  host.addAction('request', async (name, request) => {
    const result = await Promise.resolve(
      name === 'applyFilters' ? [run(name, request)] : run(name, request),
    );
    // A synchronous filter may return any value, but an async one that failed must have kept it.
    if (name !== 'applyFilters')
      expect(result).to.equal(METHODS[name] === 'Filter' ? request : true);
    seen.get(request).push('done');
  });
  const own = [...hooks.getActions(), ...hooks.getFilters()];

  hostiles.forEach(({ callbacks, failsIn }, index) => {
    const stepOf = (name) => () => nextTurn().then(name === failsIn ? fail(broken) : undefined);
    function setup(scope) {
      for (const { method: name, vice, priority } of callbacks) {
        const add = scope[`add${METHODS[name]}`];
        if (vice.startsWith('shares')) add(name, shared, { once: vice === 'shares once' });
        else if (vice === 'behaves') add(name, (value) => value, priority);
        else {
          guilty.add(`${index} ${name}`);
          add(
            name,
            VICES[vice](() => run(name, {})),
            priority,
          );
        }
      }
      return stepOf('setup')();
    }
    plugins.register({
      name: `${index}`,
      setup,
      activate: stepOf('activate'),
      deactivate: stepOf('deactivate'),
    });
  });

  const started = [];
  const tolerate = (promise) => promise.catch((error) => expect(error).to.equal(broken));
  for (const { request: name, operation, index, pause } of steps) {
    if (pause) await nextTurn();
    if (operation) started.push(tolerate(plugins[operation](`${index}`)));
    if (name) {
      const request = {};
      seen.set(request, []);
      started.push(hooks.doActionAsync('request', name, request));
    }
  }
  await Promise.all(started);
  await Promise.all(plugins.list().map((name) => tolerate(plugins.deactivate(name))));
  for (
    let turn = 0;
    turn < 5000 && (turn < 3 || hooks.doingAction() || hooks.doingFilter());
    turn++
  )
    await nextTurn();

  for (const log of seen.values()) expect(log).to.eql(['early', 'shared', 'late', 'done']);
  expect(reports.filter((report) => !guilty.has(report))).to.eql([]);
  expect([hooks.doingAction(), hooks.doingFilter(), hooks.current()]).to.eql([
    false,
    false,
    undefined,
  ]);
  expect([...hooks.getActions(), ...hooks.getFilters()]).to.eql(own);
  return reports.length;
}

describe('hostile plugins', () => {
  it('change nothing for the host, take the blame, and leave nothing behind', async () => {
    let reported = 0;
    const property = fc.asyncProperty(
      fc.array(plugin, { minLength: 3, maxLength: 3 }),
      fc.array(step, { minLength: 10, maxLength: 30 }),
      async (hostiles, steps) => void (reported += await play(hostiles, steps)),
    );
    await fc.assert(property, { seed: 10, numRuns: 500 });
    expect(reported).to.be.above(200);
  });
});
