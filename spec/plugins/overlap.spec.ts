// Random operations that the host, plugin functions and `plugin.*` actions ask for, awaited or not.
import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import fc from 'fast-check';
import { Hooks, Plugins } from 'hookrail';
import { laterWarningsOf } from '../support';
import { fakeClock } from '../support/fake-clock';

const NAMES = [...'0123'];
const METHODS = ['setup', 'activate', 'deactivate', 'uninstall'];
const ACTIONS = ['activated', 'deactivated', 'reloaded', 'uninstalled'];

const request = fc.record({
  verb: fc.oneof(
    fc.constantFrom('activate', 'deactivate'),
    fc.constantFrom('activate', 'load', 'reload', 'uninstall'),
  ),
  name: fc.constantFrom(...NAMES),
  cascade: fc.boolean(),
});
/** What one call of a function or an action does. */
const behaviour = fc.record({
  request: fc.option(request, { freq: 3 }),
  use: fc.constantFrom('ignores', 'ignores', 'awaits', 'returns'),
  before: fc.constantFrom(0, 0, 1, 3),
  after: fc.constantFrom(0, 0, 1, 3),
  throws: fc.constantFrom(false, false, false, false, false, true),
});
const scenario = fc.record({
  hasContext: fc.boolean(),
  timeout: fc.constantFrom(undefined, undefined, 500),
  requires: fc.tuple(...NAMES.map((_, index) => fc.subarray(NAMES.slice(0, index)))),
  behaviours: fc.array(behaviour, { minLength: 10, maxLength: 30 }),
  requests: fc.array(fc.tuple(fc.nat(6), request), { minLength: 4, maxLength: 10 }),
});

async function play({ hasContext, timeout, requires, behaviours, requests }, totals) {
  using clock = fakeClock();
  const asyncContext = hasContext ? new AsyncLocalStorage() : undefined;
  const hooks = new Hooks({ asyncContext, onError() {} });
  const plugins = new Plugins(hooks, { timeout });
  const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const script = [...behaviours];
  const [heard, loaded, busy, faults, codes] = [new Set(), new Set(), new Set(), [], []];
  let pending = 0;
  let isAwaited = false;

  function ask({ verb, name, cascade }) {
    if (!plugins.list().includes(name)) plugins.register(pluginOf(name));
    const promise =
      verb === 'reload' ? plugins.reload(pluginOf(name)) : plugins[verb](name, { cascade });
    pending++;
    promise.catch(({ code }) => codes.push(code)).finally(() => pending--);
    return promise;
  }
  function behave() {
    const { request, use, before, after, throws } = script.pop() ?? {};
    isAwaited ||= request && use !== 'ignores';
    if (request && use === 'returns') return ask(request);
    return (async () => {
      // With no context, a deadlock that begins after an `await` cannot be seen.
      if (before && (hasContext || use === 'ignores')) await sleep(before);
      const promise = request && ask(request);
      if (use === 'awaits') await promise;
      if (after) await sleep(after);
      if (throws) throw { code: 'thrown' };
    })();
  }
  function pluginOf(name) {
    const plugin = { name, requires: requires[name] };
    for (const method of METHODS) {
      plugin[method] = () => {
        // No action tells the host of a plugin that was only loaded.
        if (method === 'setup' && !plugins.isActive(name)) loaded.add(name);
        if (method === 'activate') loaded.delete(name);
        return behave();
      };
    }
    return plugin;
  }
  for (const action of ACTIONS) {
    hooks.addAction(`plugin.${action}`, (name) => {
      if (busy.has(name)) faults.push(`two actions at once for ${name}`);
      busy.add(name);
      return behave();
    });
    hooks.addAction(`plugin.${action}`, (name) => {
      busy.delete(name);
      if (action === 'activated') heard.add(name);
      if (action === 'deactivated') heard.delete(name);
      for (const each of NAMES.filter((other) => plugins.isActive(other)))
        if (!requires[each].every(plugins.isActive, plugins))
          faults.push(`${each} lacks a requirement`);
    });
  }

  for (const name of NAMES) plugins.register(pluginOf(name));
  for (const [time, each] of requests) setTimeout(() => ask(each), time);
  await clock.tick(Infinity);
  asyncContext?.disable();

  const activated = NAMES.filter((name) => plugins.isActive(name) && !loaded.has(name));
  expect([pending, faults, [...heard].sort()]).to.eql([0, [], activated]);
  for (const code of codes)
    expect(code).to.match(/^(thrown|ERR_PLUGIN_|ERR_HOOK_TIMEOUT|ERR_INVALID_ARG_VALUE)/);
  if (!isAwaited) expect(codes).not.to.include('ERR_PLUGIN_CYCLE');
  totals.active += activated.length;
  totals.cycles += Number(codes.includes('ERR_PLUGIN_CYCLE'));
}

describe('operations that plugins and actions ask for', () => {
  async function check(change) {
    const totals = { active: 0, cycles: 0 };
    const property = fc.asyncProperty(scenario, (each) =>
      play({ ...each, behaviours: each.behaviours.map(change) }, totals),
    );
    await laterWarningsOf(() => fc.assert(property, { seed: 17, numRuns: 150 }));
    expect(totals.active).to.be.above(100);
    return totals;
  }

  it('all settle, and leave a listening host with the true state', async () => {
    expect((await check((each) => each)).cycles).to.be.above(20);
  });

  it('are never refused as a cycle if none is awaited', () =>
    check((each) => ({ ...each, use: 'ignores' })));
});
