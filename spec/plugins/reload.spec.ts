import { expect } from 'chai';
import { DESTRUCT, Hooks, pattern, Plugins } from 'hookrail';
import { fail, nextTurn, rejectionOf } from '../support';

describe('reload', () => {
  let hooks, plugins, log;
  const append = (text) => (value) => value + text;
  const version = (text, options = {}, more = () => {}) => ({
    name: 'seo',
    setup: (scope) => (scope.addFilter('a', append(text), { id: 'mine', ...options }), more(scope)),
    activate: () => log.push(`activate ${text}`),
    deactivate: () => log.push(`deactivate ${text}`),
  });
  const title = () => hooks.applyFilters('a', '');
  beforeEach(async () => {
    plugins = new Plugins((hooks = new Hooks()));
    log = [];
    hooks.addFilter('a', append('<'), { id: 'first' });
    await plugins.register(version('1')).load('seo');
    hooks.addFilter('a', append('>'), { id: 'last' });
    hooks.addAction('plugin.reloaded', (name) => log.push(`reloaded ${name}`));
  });

  it('swaps the callbacks in one step and in their place, and runs no function but setup', async () => {
    hooks.watch((change) => log.push(change + title()));
    await plugins.reload(version('2', {}, () => nextTurn().then(() => log.push(title()))));
    await plugins.deactivate('seo');
    expect(log).to.eql([
      '<1>',
      'removed<2>',
      'added<2>',
      'reloaded seo',
      'deactivate 2',
      'removed<>',
    ]);
  });

  it('leaves the old version whole if setup fails, or its callbacks do not fit', async () => {
    const attempts = [
      version('2', {}, fail({ code: 'thrown' })),
      version('2', { id: 'last' }),
      version('2', { before: 'first', after: 'last' }),
      { ...version('2'), requires: ['absent'] },
      { ...version('2'), name: 'other' },
    ];
    const codes = [];
    for (const attempt of attempts) codes.push((await rejectionOf(plugins.reload(attempt))).code);
    expect(codes).to.eql([
      'thrown',
      'ERR_HOOK_DUPLICATE_ID',
      'ERR_HOOK_ORDER',
      'ERR_PLUGIN_MISSING',
      'ERR_INVALID_ARG_VALUE',
    ]);
    expect([title(), (await plugins.deactivate('seo'), log)]).to.eql(['<1>', ['deactivate 1']]);
  });

  it('names the holder of an id that is taken, as activate does', async () => {
    hooks.scope('theme').addFilter('a', String, { id: 'taken' });
    const clashing = version('2', { id: 'taken' });
    const { message } = await rejectionOf(plugins.reload(clashing));
    expect(message).to.include("must be unique, and 'theme' has it");
    const starting = plugins.register({ ...clashing, name: 'other' }).activate('other');
    expect((await rejectionOf(starting)).message).to.include(message);
  });

  it('only swaps an inactive plugin, and starts the new requirements of an active one', async () => {
    await plugins.register({ name: 'base', setup: () => log.push('base') }).deactivate('seo');
    await plugins.reload(version('2'));
    expect([title(), (await plugins.load('seo'), title())]).to.eql(['<>', '<>2']);
    await plugins.reload({ ...version('3'), requires: ['base'] });
    expect([log.at(-2), (await rejectionOf(plugins.deactivate('base'))).code]).to.eql([
      'base',
      'ERR_PLUGIN_IN_USE',
    ]);
    await plugins.reload(version('4'));
    await plugins.deactivate('base');
  });

  it('gives the new version a scope and removers that work afterwards, by the same rules', async () => {
    let kept, remove;
    hooks.addFilter('shared', String);
    const more = (scope) => (
      (kept = scope),
      (remove = scope.addFilter('a', append('?'))),
      scope.addFilter('shared', String),
      scope.addAction(DESTRUCT, () => log.push('destruct'))
    );
    await plugins.reload(version('2', { after: 'last' }, more));
    kept.addFilter('a', append('!'), 99);
    expect([title(), remove(), title(), hooks.getFilters('shared').length]).to.eql([
      '<>2?!',
      true,
      '<>2!',
      1,
    ]);
    hooks.configure({ declaredOnly: true });
    hooks.defineFilter('a');
    expect((await rejectionOf(plugins.reload(version('3', {}, more)))).code).to.equal(
      'ERR_HOOK_UNKNOWN',
    );
    hooks.dispose();
    expect(log).to.eql(['reloaded seo', 'destruct']);
  });

  it('comes to nothing if the hooks are reset meanwhile', async () => {
    await plugins.reload(version('2', {}, () => hooks.reset()));
    expect([title(), plugins.isActive('seo')]).to.eql(['', false]);
  });

  for (const merges of [false, true]) {
    it(`has a run in progress call exactly one version, wherever it is${merges ? ', beside a pattern' : ''}`, async () => {
      if (merges) hooks.addFilter(pattern('*'), (name, value) => value);
      const places = [
        [{ priority: 5 }, '<3>'],
        [{ before: 'first' }, '<3>'],
        [{ priority: 10 }, '<1>'],
        [{ priority: 20 }, '<1>'],
      ];
      for (const [place, expected] of places) {
        const reloadTwice = async (value) => (
          await plugins.reload(version('2')),
          await plugins.reload(version('3')),
          value
        );
        const remove = hooks.addFilter('a', reloadTwice, place);
        expect(await hooks.applyFiltersAsync('a', '')).to.equal(expected);
        remove();
        await plugins.reload(version('1'));
      }
      hooks.addFilter(
        'a',
        async (value) => (
          await plugins.reload(version('2')),
          await plugins.deactivate('seo'),
          value
        ),
        { before: 'first' },
      );
      expect(await hooks.applyFiltersAsync('a', '')).to.equal('<>');
    });
  }

  describe('of several callbacks of one priority', () => {
    const adding = (texts, options = {}) => ({
      name: 'seo',
      setup: (scope) => [...texts].forEach((text) => scope.addFilter('b', append(text), options)),
    });
    /** What a run gives that has reached their priority, and waits while these versions come. */
    async function runDuring(first, ...versions) {
      const reloadAll = async (value) => {
        for (const next of versions) await plugins.reload(next);
        return value;
      };
      hooks.addFilter('b', reloadAll, { id: 'pause', priority: 10 });
      await plugins.reload(first);
      return hooks.applyFiltersAsync('b', '');
    }

    for (const versions of ['ab cd', 'a bcd', 'abc d', 'ab c def', 'a bc d', 'ab  ']) {
      const all = versions.split(' ');
      it(`has a run in progress call all of the last version: ${all}`, async () => {
        expect(await runDuring(...all.map((texts) => adding(texts)))).to.equal(all.at(-1));
      });
    }

    for (const [change, first, second, expected] of [
      [
        'nothing, and the first is a once',
        ['init once', 'tax'],
        ['init once', 'tax'],
        'init1 tax2 ',
      ],
      ['a new first one', ['tax', 'round'], ['log', 'tax', 'round'], 'tax1 round2 '],
      ['no first one', ['log', 'tax'], ['tax'], 'log1 tax2 '],
      ['another order', ['log', 'tax'], ['tax', 'log'], 'log1 tax2 '],
    ]) {
      it(`calls each once in a run that waits in the first, if the reload changes ${change}`, async () => {
        const withIds = (ids, number) => ({
          name: 'seo',
          setup(scope) {
            for (const [id, once] of ids.map((text) => text.split(' '))) {
              const filter = (value) => nextTurn().then(() => `${value}${id}${number} `);
              scope.addFilter('b', filter, { id, once: !!once });
            }
          },
        });
        await plugins.reload(withIds(first, 1));
        const running = hooks.applyFiltersAsync('b', '');
        await plugins.reload(withIds(second, 2));
        expect(await running).to.equal(expected);
      });
    }

    it('calls the new version of a callback that two plugins share, once', async () => {
      const sharing = (name, filter) => ({ name, setup: (scope) => scope.addFilter('b', filter) });
      const [old, next] = [append('1'), append('2')];
      hooks.addFilter('b', (value) => nextTurn().then(() => value));
      await plugins.register(sharing('other', old)).load('other');
      await plugins.reload(sharing('seo', old));
      const running = hooks.applyFiltersAsync('b', '');
      for (const name of ['seo', 'other']) await plugins.reload(sharing(name, next));
      expect(await running).to.equal('2');
    });

    it('keeps the place that a constraint gave', async () => {
      const options = { priority: 1, after: 'pause' };
      hooks.addFilter('b', append('!'), 20);
      expect(await runDuring(adding('ab', options), adding('cd', options))).to.equal('cd!');
    });

    it("applies the new version's options", async () => {
      const result = await runDuring(adding('a'), adding('b', { once: true }));
      expect([result, hooks.getFilters('b').length]).to.eql(['b', 1]);
    });
  });

  it('blames the old version for a call of it that fails after the swap', async () => {
    const blamed = [];
    hooks.configure({ onError: (error, { id }) => blamed.push(id) });
    const late = () => plugins.reload(version('2')).then(fail('late'));
    await plugins.reload({
      name: 'seo',
      setup: (scope) => scope.addFilter('a', late, { id: 'old' }),
    });
    await hooks.applyFiltersAsync('a', '');
    expect(blamed).to.eql(['old']);
  });

  it('changes what get gives, unless it fails', async () => {
    const next = version('2');
    await plugins.reload(next);
    await rejectionOf(plugins.reload(version('3', {}, fail('broken'))));
    expect(plugins.get('seo')).to.equal(next);
    await plugins.uninstall('seo');
    expect([plugins.get('seo'), plugins.get('other')]).to.eql([undefined, undefined]);
  });
});
