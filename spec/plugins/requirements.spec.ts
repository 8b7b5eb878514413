import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import fc from 'fast-check';
import { Hooks, Plugins } from 'hookrail';
import { fail, hang, nextTurn, range, rejectionOf, thrownBy } from '../support';

describe('plugins that require others', () => {
  let hooks, plugins, log;
  function register(name, requires = [], members = {}) {
    const step = (label) => () => void log.push(`${label}${name}`);
    plugins.register({
      name,
      requires,
      setup: step('+'),
      activate: step('!'),
      deactivate: step('-'),
      ...members,
    });
  }
  const active = () =>
    plugins
      .list()
      .filter((name) => plugins.isActive(name))
      .join('');
  const codeOf = async (promise) => (await rejectionOf(promise)).code;
  beforeEach(() => {
    plugins = new Plugins((hooks = new Hooks({ asyncContext: new AsyncLocalStorage() })), {
      timeout: 30,
    });
    log = [];
    [['d'], ['b', ['d']], ['c', ['d']], ['a', ['b', 'c']]].forEach((args) => register(...args));
  });

  it('start those first, each once, in the way that was asked', async () => {
    hooks.addAction('plugin.activated', (name) => nextTurn().then(() => log.push(name)));
    await Promise.all([plugins.activate('a'), plugins.activate('c')]);
    expect([
      log
        .filter((line) => line[1])
        .sort()
        .join(''),
      log
        .filter((line) => !line[1])
        .sort()
        .join(''),
    ]).to.eql(['!a!b!c!d+a+b+c+d', 'abcd']);
    hooks.reset();
    log = [];
    await plugins.load('a');
    expect(log.join('')).to.equal('+d+b+c+a');
  });

  it('share one attempt among overlapping activations, and its failure', async () => {
    register('top', ['slow'], { setup: () => (log.push('attempt'), fail('broken')()) });
    register('slow', [], { setup: () => nextTurn().then(nextTurn) });
    const first = rejectionOf(plugins.activate('top'));
    await nextTurn();
    expect(await Promise.all([first, rejectionOf(plugins.activate('top'))])).to.eql([
      'broken',
      'broken',
    ]);
    expect(log).to.eql(['!slow', 'attempt']);
  });

  it('are refused for a missing one or a circle before any code runs', async () => {
    register('lost', ['d', 'deep']);
    register('deep', ['absent']);
    register('x', ['d', 'y']);
    register('y', ['x']);
    expect((await rejectionOf(plugins.activate('lost'))).message).to.equal(
      "The plugin 'deep' requires 'absent', which is not registered",
    );
    expect([await codeOf(plugins.load('deep')), await codeOf(plugins.load('x')), log]).to.eql([
      'ERR_PLUGIN_MISSING',
      'ERR_PLUGIN_CYCLE',
      [],
    ]);
    expect(thrownBy(() => register('bad', 'd')).code).to.equal('ERR_INVALID_ARG_TYPE');
  });

  it('are checked again after a reload or an uninstall', async () => {
    await plugins.load('a');
    const circular = (requires) => plugins.reload({ name: 'd', requires, setup() {} });
    expect(await codeOf(circular(['a']))).to.equal('ERR_PLUGIN_CYCLE');
    await plugins.deactivate('d', { cascade: true });
    log = [];
    await circular(['b']);
    expect((await rejectionOf(plugins.load('a'))).message).to.equal(
      "Plugins require one another: 'b' -> 'd' -> 'b'",
    );
    await plugins.uninstall('d');
    expect([await codeOf(plugins.load('a')), log]).to.eql(['ERR_PLUGIN_MISSING', []]);
  });

  it('are named in a refusal, up to twenty', async () => {
    for (const index of range(30)) register(`p${index}`, [index ? `p${index - 1}` : 'd']);
    await plugins.load('p29');
    const { message } = await rejectionOf(plugins.deactivate('d'));
    expect([message.match(/'p\d+'/g).length, message.includes(' and others.')]).to.eql([20, true]);
  });

  it('keep those active, unless a cascade stops them all in reverse', async () => {
    register('e', ['d'], { deactivate: fail('broken') });
    for (const name of 'ea') await plugins.load(name);
    const { code, message } = await rejectionOf(plugins.uninstall('d'));
    expect([code, message.includes("'a', 'c', 'b', 'e'"), active()]).to.eql([
      'ERR_PLUGIN_IN_USE',
      true,
      'dbcae',
    ]);
    expect(await codeOf(plugins.deactivate('d', { cascde: true }))).to.equal(
      'ERR_INVALID_ARG_VALUE',
    );
    log = [];
    expect([
      await rejectionOf(plugins.deactivate('d', { cascade: true })),
      log.join(''),
      active(),
    ]).to.eql(['broken', '-a-c-b-d', '']);
    await Promise.all(['a'].map(plugins.uninstall, plugins));
  });

  it('time out in any function, naming it, and leave nothing live', async () => {
    register('stuck', [], { setup: (scope) => (scope.addFilter('a', String), hang()) });
    register('slow', [], { deactivate: hang });
    const [error] = await Promise.all([
      rejectionOf(plugins.activate('stuck')),
      plugins.deactivate('stuck'),
      plugins.load('slow'),
    ]);
    expect(error.message).to.equal("The setup function of plugin 'stuck' did not finish in 30 ms");
    expect([await codeOf(plugins.deactivate('slow')), active(), hooks.getFilters()]).to.eql([
      'ERR_HOOK_TIMEOUT',
      '',
      [],
    ]);
  });

  it('do not wait for themselves, after an await too', async () => {
    register('self', [], { setup: () => nextTurn().then(() => plugins.load('self')) });
    register('rude', ['d'], { setup: () => plugins.deactivate('d', { cascade: true }) });
    expect([
      await codeOf(plugins.activate('self')),
      await codeOf(plugins.activate('rude')),
      active(),
    ]).to.eql(['ERR_PLUGIN_CYCLE', 'ERR_PLUGIN_CYCLE', 'd']);
  });

  it('settle and stay consistent, however operations overlap', async () => {
    const NAMES = [...'01234'];
    const fate = fc.constantFrom(...Array(12).fill('succeeds'), 'throws', 'throws', 'hangs');
    const requires = fc.oneof(
      { arbitrary: fc.constant([]), weight: 1 },
      { arbitrary: fc.subarray(NAMES, { maxLength: 2 }), weight: 2 },
    );
    const version = fc.record({
      requires,
      mayCircle: fc.nat(9),
      setup: fate,
      activate: fate,
      deactivate: fate,
      uninstall: fate,
    });
    const verb = fc.constantFrom(
      'activate',
      'activate',
      'activate',
      'load',
      'deactivate',
      'deactivate',
      'uninstall',
      'reload',
      'reload',
    );
    const call = fc.record({
      verb,
      name: fc.constantFrom(...NAMES),
      cascade: fc.boolean(),
      version,
    });
    let withRequirements = 0;

    async function play(scheduler, versions, calls) {
      hooks = new Hooks();
      plugins = new Plugins(hooks, { timeout: 3 });
      const faults = [];
      const live = (name) => hooks.getFilters('a').filter(({ owner }) => owner === name);
      function check() {
        for (const name of NAMES.filter((each) => plugins.isActive(each))) {
          const needs = live(name)[0]?.callback() ?? [];
          withRequirements += needs.length;
          if (live(name).length !== 1 || !needs.every((each) => plugins.isActive(each)))
            faults.push(name);
        }
      }
      function pluginOf(name, spec) {
        const needs = spec.requires.filter((other) => other < name || spec.mayCircle === 0);
        const step = (which) => (scope) => {
          scope?.addFilter('a', () => needs, { id: name });
          check();
          if (spec[which] === 'hangs') return hang();
          return scheduler
            .schedule(Promise.resolve())
            .then(spec[which] === 'throws' ? fail({ code: 'thrown' }) : check);
        };
        return {
          name,
          requires: needs,
          ...Object.fromEntries(
            ['setup', 'activate', 'deactivate', 'uninstall'].map((which) => [which, step(which)]),
          ),
        };
      }
      NAMES.forEach((name, index) => plugins.register(pluginOf(name, versions[index])));
      const settled = calls.map(({ verb, name, cascade, version }) =>
        scheduler
          .schedule(Promise.resolve())
          .then(() =>
            verb === 'reload'
              ? plugins.reload(pluginOf(name, version))
              : plugins[verb](name, { cascade }),
          )
          .catch(({ code }) =>
            expect(code).to.match(/^(thrown|ERR_PLUGIN_|ERR_HOOK_TIMEOUT|ERR_INVALID_ARG_VALUE)/),
          )
          .finally(check),
      );
      await scheduler.waitFor(Promise.all(settled));
      expect(faults).to.eql([]);
      expect(NAMES.filter((name) => live(name).length > 0)).to.eql(
        NAMES.filter((name) => plugins.isActive(name)),
      );
    }

    const versions = fc.array(version, { minLength: 5, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(
        fc.scheduler(),
        versions,
        fc.array(call, { minLength: 8, maxLength: 20 }),
        play,
      ),
      { seed: 13, numRuns: 300, timeout: 5000 },
    );
    expect(withRequirements).to.be.above(500);
  });
});
