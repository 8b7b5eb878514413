// For each system in the migration guide, its typical job.
import { expect } from 'chai';
import { ALL, DEFAULT_PRIORITY, DESTRUCT, EventEmitter, Hooks, hooksOf, Plugins } from 'hookrail';
import { addAction, addFilter, applyFilters, doAction } from 'hookrail/global';
import { recorder, thrownBy } from '../support';

describe('the job of', () => {
  let hooks, log, note;
  beforeEach(() => {
    Hooks.resetInstance();
    hooks = Hooks.getInstance();
    ({ log, note } = recorder());
  });
  after(() => Hooks.resetInstance());

  it('symplely/hooks: an emitter with filters, a delayed listener, and global functions', () => {
    const emitter = new EventEmitter({ hooks });
    emitter.on('tick', (count) => log.push(count), { skip: 2 }).add('name', (name) => name.trim());
    [1, 2].forEach((count) => emitter.dispatch('tick', count));
    doAction('tick', 3);
    expect([log, applyFilters('name', ' Ada '), hooksOf(emitter).hasFilter('name')]).to.eql([
      [3],
      'Ada',
      true,
    ]);
    expect(emitter.cancel().listenerCount('tick')).to.equal(1);
  });

  it('WordPress: a plugin that filters content with accepted_args, watched by the all hook', async () => {
    const plugins = new Plugins(hooks).register({
      name: 'signature',
      setup: (scope) => scope.addFilter('the_content', (...args) => args.join(' by '), 10, 2),
      activate: note('table made'),
      uninstall: note('table dropped'),
    });
    addFilter(ALL, (name) => log.push(name));
    await plugins.activate('signature');
    expect(applyFilters('the_content', 'Post', 'Ada', 'unwanted')).to.equal('Post by Ada');
    await plugins.uninstall('signature');
    expect(log).to.eql(['table made', 'the_content', 'table dropped']);
  });

  it('TriTan CMS: a shared instance, array arguments and the current hook', () => {
    hooks.addFilter(
      'slug',
      (slug, joiner) => `${hooks.current()}${joiner}${slug}`,
      DEFAULT_PRIORITY,
    );
    expect(Hooks.getInstance().applyFiltersRefArray('slug', ['home', '/'])).to.equal('slug/home');
    Hooks.resetInstance();
    expect(Hooks.getInstance().hasFilter('slug')).to.be.false;
  });

  it('Codice: callbacks that are registered, looked up and deregistered by id', () => {
    hooks.addAction('note.created', note('mail'), { id: 'mail', priority: 5 });
    expect(hooks.hasAction('note.created', 'mail')).to.equal(5);
    hooks.doAction('note.created');
    hooks.removeAction('note.created', 'mail');
    expect([hooks.doAction('note.created'), log]).to.eql([false, ['mail']]);
  });

  it('Botble: one filter on several hooks at priority 20, and clearing a hook', () => {
    hooks = new Hooks({ defaultPriority: 20 });
    hooks.addFilter(['header', 'footer'], (html) => `${html}<hr>`);
    hooks.addFilter('header', (html) => `${html}<nav>`, 15);
    hooks.removeAllFilters('footer');
    expect([hooks.applyFilters('header', ''), hooks.applyFilters('footer', '')]).to.eql([
      '<nav><hr>',
      '',
    ]);
  });

  it('PolyCMS: global functions that react to plugins being switched', async () => {
    addAction(['plugin.activated', 'plugin.deactivated'], (name) =>
      log.push(`${hooks.current()} ${name}`),
    );
    const plugins = new Plugins(hooks).register({ name: 'blog', setup() {} });
    await plugins.activate('blog');
    await plugins.deactivate('blog');
    expect(log).to.eql(['plugin.activated blog', 'plugin.deactivated blog']);
  });

  it('bayfrontmedia/php-hooks: an always event, a destruct event, and listing', () => {
    hooks.addAction(ALL, note('always'));
    hooks.addAction(DESTRUCT, note('destruct'));
    hooks.addAction('boot', note('boot'));
    expect(hooks.getActions().map(({ name }) => name)).to.eql(['boot', ALL, DESTRUCT]);
    hooks.doAction('boot');
    hooks.dispose();
    expect(log).to.eql(['always', 'boot', 'always', 'destruct']);
  });

  it('YOURLS and Amfphp: closures, object methods and static methods, but no function names', () => {
    class Shortener {
      prefix = 'go/';
      shorten(key) {
        return this.prefix + key;
      }
      static lower(url) {
        return url.toLowerCase();
      }
    }
    for (const callback of [
      (key) => key.trim(),
      [new Shortener(), 'shorten'],
      [Shortener, 'lower'],
    ])
      addFilter('url', callback);
    expect(applyFilters('url', ' ABC ')).to.equal('go/abc');
    expect(thrownBy(() => addFilter('url', 'strtolower')).message).to.include(
      "a function or [object, 'method']",
    );
  });
});
