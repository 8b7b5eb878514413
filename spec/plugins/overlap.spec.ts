// Random operations that the host, plugin functions, `plugin.*` actions, `onError`, clean-ups
// and abort listeners ask for, awaited or not, while runs are in progress.
import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import fc from 'fast-check';
import { Hooks, Plugins } from 'hookrail';
import { fail, hang, laterWarningsOf } from '../support';
import { fakeClock } from '../support/fake-clock';
import { createTraffic, DRAIN_TIMEOUT, trafficPlan } from './traffic';

const NAMES = [...'0123'];
const METHODS = ['setup', 'activate', 'deactivate', 'uninstall'];
const ACTIONS = ['activated', 'deactivated', 'reloaded', 'uninstalled'];
const CYCLE = 'ERR_PLUGIN_CYCLE';
const noop = () => {};

const request = fc.record({
  verb: fc.oneof(
    fc.constantFrom('activate', 'deactivate'),
    fc.constantFrom('activate', 'load', 'reload', 'uninstall'),
  ),
  name: fc.constantFrom(...NAMES),
  cascade: fc.boolean(),
  /** What a new version requires, as far as that makes no circle. */
  requires: fc.subarray(NAMES),
});
/** A delay. Microtasks reach the moments between two steps of an operation, which timers never do. */
const delay = fc.record({ milliseconds: fc.constantFrom(0, 1, 3), microtasks: fc.nat(40) });
/** What one call of a function, an action, `onError` or an abort listener does. */
const behaviour = fc.record({
  request: fc.option(request, { freq: 3 }),
  use: fc.constantFrom('ignores', 'ignores', 'awaits', 'returns'),
  /** How it runs a hook that fails, which calls `onError`. */
  runs: fc.constantFrom(undefined, undefined, undefined, 'doAction', 'doActionAsync'),
  before: fc.option(delay, { freq: 2 }),
  after: fc.option(delay, { freq: 2 }),
  throws: fc.constantFrom(false, false, false, false, false, true),
});
const scenario = fc.record({
  hasContext: fc.boolean(),
  hasOnError: fc.boolean(),
  drains: fc.boolean(),
  traffic: trafficPlan,
  hasRequires: fc.constantFrom(true, true, false),
  timeout: fc.constantFrom(undefined, undefined, 500),
  requires: fc.tuple(...NAMES.map((_, index) => fc.subarray(NAMES.slice(0, index)))),
  behaviours: fc.array(behaviour, { minLength: 15, maxLength: 40 }),
  requests: fc.array(fc.tuple(fc.nat(3), delay, request), { minLength: 4, maxLength: 10 }),
  /** What each scope defers. */
  cleanups: fc.array(
    fc.array(fc.constantFrom('quick', 'slow', 'throws', 'rejects', 'hangs', 'asks'), {
      maxLength: 3,
    }),
    { minLength: 20, maxLength: 20 },
  ),
});

async function sleep({ milliseconds, microtasks }) {
  if (milliseconds) await new Promise((resolve) => setTimeout(resolve, milliseconds));
  for (let count = 0; count < microtasks; count++) await undefined;
}

/** Takes over from mocha, which would end the test before fast-check could shrink the case. */
function captureUnhandled() {
  const listeners = process.listeners('unhandledRejection');
  const reasons = [];
  process.removeAllListeners('unhandledRejection');
  process.on('unhandledRejection', (reason) => reasons.push(reason));
  return {
    reasons,
    [Symbol.dispose]() {
      process.removeAllListeners('unhandledRejection');
      for (const listener of listeners) process.on('unhandledRejection', listener);
    },
  };
}

/** `waiters` are the callers that may wait for their requests. */
async function play(given, waiters, totals) {
  const { hasContext, hasOnError, hasRequires, timeout, behaviours, requests } = given;
  using clock = fakeClock();
  using unhandled = captureUnhandled();
  const asyncContext = hasContext ? new AsyncLocalStorage() : undefined;
  const onError = (error, { name }) =>
    name === 'scope.defer'
      ? totals.failedCleanups++
      : name === 'broken'
        ? behave('onError')
        : name !== 'work' && behave('action', true);
  const hooks = new Hooks({
    asyncContext,
    drainTimeout: given.drains ? DRAIN_TIMEOUT : undefined,
    onError: hasOnError ? onError : undefined,
  });
  const plugins = new Plugins(hooks, { timeout });
  const isRegistered = (name) => plugins.list().includes(name);
  const stateOf = (name) => (isRegistered(name) ? plugins.status(name).state : 'inactive');
  const script = [...behaviours];
  const [heard, loaded, busy, lastStart] = [new Set(), new Set(), new Set(), new Map()];
  const [faults, codes, signals] = [[], [], []];
  // With no context, a deadlock that begins after an `await` cannot be seen. Only a timeout ends it.
  const mayWaitLate = hasContext || timeout !== undefined || !waiters.includes('function');
  const scopes = [];
  const plans = [...given.cleanups];
  const { drains } = given;
  const traffic = createTraffic(given.traffic, { hooks, plugins, drains, faults, totals });
  let pending = 0;
  let isAwaited = false;

  function ask({ verb, name, cascade, requires }) {
    if (!isRegistered(name)) {
      lastStart.delete(name);
      plugins.register(pluginOf(name));
    }
    const promise =
      verb === 'reload'
        ? plugins.reload(pluginOf(name, requires))
        : plugins[verb](name, { cascade });
    pending++;
    promise.catch(({ code }) => codes.push(code)).finally(() => pending--);
    return promise;
  }
  function behave(caller, isLate = false) {
    const { request, runs, before, after, throws, use } = script.pop() ?? {};
    const waits = use !== 'ignores' && waiters.includes(caller) && (mayWaitLate || !isLate);
    isAwaited ||= request && waits;
    if (request) totals.callers.add(caller);
    if (request && waits && use === 'returns') return ask(request);
    return (async () => {
      const ran =
        runs && hasOnError && !isLate && Promise.resolve(hooks[runs]('broken')).catch(noop);
      if (before && (mayWaitLate || !waits)) await sleep(before);
      const promise = request && ask(request);
      await Promise.all([ran, waits && promise]);
      if (after) await sleep(after);
      if (throws) throw { code: 'thrown' };
    })();
  }
  function checkStates() {
    for (const name of NAMES) {
      const isActive = plugins.isActive(name);
      if (isActive !== ['active', 'stopping'].includes(stateOf(name)))
        faults.push(`${name} is ${stateOf(name)}, but isActive is ${isActive}`);
      if (isActive && !plugins.get(name).requires.every(plugins.isActive, plugins))
        faults.push(`${name} lacks a requirement`);
    }
  }
  function deferCleanups(name, { defer, signal }) {
    const kinds = (plans.pop() ?? []).filter((kind) => kind !== 'hangs' || timeout);
    const record = { name, signal, left: kinds.length, isBusy: false };
    scopes.push(record);
    kinds.forEach((kind, index) =>
      defer(() => {
        if (index !== --record.left || record.isBusy || !signal.aborted)
          faults.push(`clean-up ${index} of ${name} ran out of turn`);
        totals.cleanups.add(kind);
        if (kind === 'throws') throw { code: 'thrown' };
        if (kind === 'asks') return behave('function');
        if (kind !== 'slow' && kind !== 'rejects') return kind === 'hangs' && hang();
        record.isBusy = true;
        return sleep({ milliseconds: 2, microtasks: 0 }).then(() => {
          record.isBusy = false;
          if (kind === 'rejects') throw { code: 'thrown' };
        });
      }),
    );
  }
  /** The scopes that have ended, and whose clean-ups have not. */
  const cleaning = () =>
    scopes.filter(({ signal, left, isBusy }) => signal.aborted && (left > 0 || isBusy));
  function pluginOf(name, requires = given.requires[name]) {
    const plugin = { name, requires: requires.filter((other) => hasRequires && other < name) };
    for (const method of METHODS) {
      plugin[method] = (scope) => {
        const isStart = method === 'activate' || (method === 'setup' && !plugins.isActive(name));
        const expected = isStart ? 'starting' : method === 'deactivate' && 'stopping';
        if (expected && stateOf(name) !== expected)
          faults.push(`${name} is ${stateOf(name)} in ${method}`);
        checkStates();
        if (cleaning().some((each) => each.name === name))
          faults.push(`${method} of ${name} overtook a clean-up`);
        // No action tells the host of a plugin that was only loaded.
        if (method === 'setup' && isStart) loaded.add(name);
        if (method === 'activate') loaded.delete(name);
        if (scope) {
          signals.push([name, scope.signal]);
          traffic.join(plugin, scope, () => deferCleanups(name, scope));
          scope.signal.onabort = () => void behave('abort').catch(noop);
        }
        const result = behave('function');
        if (isStart) {
          const call = { hasFailed: false };
          lastStart.set(name, call);
          result.catch(() => (call.hasFailed = true));
        }
        return result;
      };
    }
    return plugin;
  }
  hooks.addAction('broken', fail({ code: 'thrown' }));
  for (const action of ACTIONS) {
    hooks.addAction(`plugin.${action}`, (name) => {
      if (busy.has(name)) faults.push(`two actions at once for ${name}`);
      busy.add(name);
      // The host records late, as one with a database does.
      const record = () => {
        busy.delete(name);
        if (action === 'activated' && heard.has(name)) faults.push(`${name} was activated twice`);
        if (action === 'activated') heard.add(name);
        if (action === 'deactivated') heard.delete(name);
        checkStates();
      };
      const result = behave('action');
      result.then(record, record);
      return result;
    });
  }

  for (const name of NAMES) plugins.register(pluginOf(name));
  for (const [time, wait, each] of requests)
    setTimeout(() => sleep(wait).then(() => void ask(each)), time);
  traffic.start();
  await clock.tick(Infinity);
  asyncContext?.disable();

  const active = NAMES.filter((name) => plugins.isActive(name));
  const activated = active.filter((name) => !loaded.has(name));
  expect({
    pending: pending + traffic.pending(),
    faults,
    unhandled: unhandled.reasons,
    heard: [...heard].sort(),
    signals: signals.flatMap(([name, { aborted }]) => (aborted ? [] : name)).sort(),
  }).to.eql({ pending: 0, faults: [], unhandled: [], heard: activated, signals: active });
  for (const name of plugins.list()) {
    const { state, error } = plugins.status(name);
    // A plugin also fails if a requirement does.
    const ifOff = lastStart.get(name)?.hasFailed ? ['failed'] : ['inactive', 'failed'];
    expect(state).to.be.oneOf(active.includes(name) ? ['active'] : ifOff);
    expect(error !== undefined).to.equal(state === 'failed');
  }
  for (const code of codes)
    expect(code).to.match(/^(thrown|ERR_PLUGIN_|ERR_HOOK_TIMEOUT|ERR_INVALID_ARG_VALUE)/);
  if (!isAwaited || !waiters.includes('function'))
    expect(codes).not.to.include(CYCLE).and.not.include('ERR_HOOK_TIMEOUT');
  expect(cleaning()).to.eql([]);

  // What is still active ends with the hooks.
  script.length = 0;
  let isDisposed = false;
  traffic.start();
  await clock.tick(5);
  traffic.noteShutdown();
  void hooks.disposeAsync().then(() => (isDisposed = cleaning().length === 0));
  await clock.tick(Infinity);
  asyncContext?.disable();
  const unfinished = scopes.filter(({ left }) => left !== 0);
  expect([isDisposed, unfinished, faults, unhandled.reasons]).to.eql([true, [], [], []]);
  expect(traffic.pending()).to.equal(0);
  totals.active += activated.length;
  totals.cycles += Number(codes.includes(CYCLE));
}

describe('operations that plugins, actions and onError ask for', () => {
  async function check(waiters) {
    const totals = {
      active: 0,
      cycles: 0,
      callers: new Set(),
      cleanups: new Set(),
      failedCleanups: 0,
      closedBesideCall: 0,
    };
    const property = fc.asyncProperty(scenario, (each) => play(each, waiters, totals));
    await laterWarningsOf(() => fc.assert(property, { seed: 17, numRuns: 130 }));
    expect(totals.active).to.be.above(100);
    expect([...totals.callers]).to.have.members(['function', 'action', 'onError', 'abort']);
    expect([totals.cleanups.size, totals.failedCleanups > 20]).to.eql([6, true]);
    expect(totals.closedBesideCall).to.be.above(50);
    return totals;
  }

  it('all settle, and leave a listening host with the true state', async () => {
    expect((await check(['function', 'action', 'onError'])).cycles).to.be.above(20);
  });

  it('are never refused as a cycle if none is awaited', () => check([]));

  it('are never refused as a cycle if only actions await them', () => check(['action']));
});
