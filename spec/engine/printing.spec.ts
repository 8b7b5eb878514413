import { inspect } from 'node:util';
import { expect } from 'chai';
import { ALL, Hooks, Plugins } from 'hookrail';
import { describeBothEmitters, fail, rejectionOf } from '../support';

const printed = (value, options = {}) =>
  inspect(value, { breakLength: Infinity, compact: Infinity, ...options })
    // Node 20 puts a symbol key in brackets.
    .replace(/\[(Symbol\(.*?\))\]:/g, '$1:');
function save() {}
function trim() {}

describeBothEmitters('printing an emitter', ({ EventEmitter }) => {
  it('shows its names with their callbacks in order, and no internals', () => {
    const emitter = new EventEmitter({ captureRejections: true }).setMaxListeners(3);
    expect(printed(emitter)).to.equal('EventEmitter {}');
    emitter.on('a', save).once('a', trim, 1).add('b', trim, { id: 'tidy' }).dispatch('other');
    expect(printed(emitter)).to.equal(
      "EventEmitter { listeners: { a: [ 'trim (priority 1)', 'save (priority 10)' ] }, filters: { b: [ 'trim (priority 10, id tidy)' ] } }",
    );
    expect(printed(emitter.removeAllListeners().cancel())).to.equal('EventEmitter {}');
  });

  it('shows the fields of a subclass, even one that is circular or has the name of a summary', () => {
    class Shop extends EventEmitter {
      #tag = 'open';
      filters = ['cheap'];
      self = this;
      get [Symbol.toStringTag]() {
        return this.#tag;
      }
    }
    expect(printed(new Shop().add('b', trim), { depth: null })).to.equal(
      "<ref *1> Shop [open] { filters: [ 'cheap' ], self: [Circular *1], Symbol(filters): { b: [ 'trim (priority 10)' ] } }",
    );
  });

  it('works on a frozen one, time after time, and keeps to the depth', () => {
    const emitter = Object.freeze(Object.assign(new EventEmitter(), { size: 1 }));
    expect([printed(emitter), printed(emitter)]).to.eql(Array(2).fill('EventEmitter { size: 1 }'));
    expect(printed([emitter], { depth: 0 })).to.equal('[ [EventEmitter] ]');
  });

  it('leaves it to a subclass that has its own way', () => {
    class Quiet extends EventEmitter {
      [inspect.custom]() {
        return 'quiet';
      }
    }
    expect(printed(new Quiet())).to.equal('quiet');
  });

  it('is brief for an object that only borrows the methods', () => {
    const borrower = Object.assign({}, EventEmitter.prototype).on('a', save).once('b', save);
    expect(printed(borrower, { depth: 9 })).to.include('Symbol(listeners): 2');
  });
});

describe('printing', () => {
  it('a Hooks shows its actions and filters, with their owners', () => {
    class Site extends Hooks {
      title = 'Blog';
    }
    const site = new Site();
    expect(printed(site)).to.equal("Site { title: 'Blog', actions: {}, filters: {} }");
    site.scope('seo').addFilter('__proto__', [Math, 'round']);
    site.addAction(ALL, () => {});
    expect(printed(site)).to.equal(
      `Site { title: 'Blog', actions: { ${String(ALL)}: [ '(anonymous) (priority 10)' ] }, filters: { ['__proto__']: [ 'Object.round (priority 10, owner seo)' ] } }`,
    );
  });

  it('a Plugins shows the state of each plugin', async () => {
    const plugins = new Plugins(new Hooks());
    for (const name of ['idle', 'seo']) plugins.register({ name, setup: save });
    plugins.register({ name: 'bad', setup: fail(new Error('broken')) });
    await plugins.activate('seo');
    await rejectionOf(plugins.activate('bad'));
    expect(printed(plugins)).to.equal(
      "Plugins { plugins: { idle: 'inactive', seo: 'active', bad: 'failed' } }",
    );
  });
});
