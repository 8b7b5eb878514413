// What the migration guide says of @wordpress/hooks, on that package ("there") and on hookrail.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createHooks, addFilter as addThere, defaultHooks } from '@wordpress/hooks';
import { expect } from 'chai';
import { ALL, Hooks, pattern } from 'hookrail';
import { addFilter as addHere } from 'hookrail/global';
import { thrownBy } from '../support';

describe('beside @wordpress/hooks', () => {
  let there, here, theirLog, ourLog;
  const noop = () => {};
  const exclaim = (text) => `${text}!`;
  const titles = () => [there, here].map((hooks) => hooks.applyFilters('title', 'Hi'));
  const save = (...args) => [there, here].map((hooks) => hooks.doAction('save', ...args));
  beforeEach(() => {
    [there, here, theirLog, ourLog] = [createHooks(), new Hooks(), [], []];
  });

  it('each instance has its own callbacks, and the plain functions use a shared one', () => {
    addThere('title', 'acme', exclaim);
    const remove = addHere('title', exclaim);
    const shared = [defaultHooks, Hooks.getInstance()].map((hooks) =>
      hooks.applyFilters('title', 'Hi'),
    );
    defaultHooks.removeFilter('title', 'acme');
    remove();
    expect(shared).to.eql(['Hi!', 'Hi!']);
    expect(titles()).to.eql(['Hi', 'Hi']);
  });

  it('a method works without its object only there', () => {
    const [theirs, ours] = [there.applyFilters, here.applyFilters];
    expect(theirs('title', 'Hi')).to.equal('Hi');
    expect(thrownBy(() => ours('title', 'Hi')).code).to.equal('ERR_INVALID_THIS');
  });

  it('priorities give the same order, with 10 as the default, in async runs too', async () => {
    for (const [id, priority] of Object.entries({ a: 11, b: undefined, c: 10, d: 9 })) {
      there.addFilter('title', id, (text) => text + id, priority);
      here.addFilter('title', (text) => text + id, { id, priority });
      there.addAction('save', id, async () => theirLog.push(id), priority);
      here.addAction('save', async () => ourLog.push(id), { id, priority });
    }
    expect(titles()).to.eql(['Hidbca', 'Hidbca']);
    for (const hooks of [there, here]) {
      expect(await hooks.applyFiltersAsync('title', '')).to.equal('dbca');
      await hooks.doActionAsync('save');
    }
    expect([theirLog.join(''), ourLog.join('')]).to.eql(['dbca', 'dbca']);
  });

  it('doAction returns nothing there, and here whether the hook had callbacks', () => {
    there.addAction('save', 'acme', noop);
    here.addAction('save', noop);
    expect(save()).to.eql([undefined, true]);
  });

  it('didAction and doingAction agree', () => {
    there.addAction('save', 'acme', () => theirLog.push(there.doingAction('save')));
    here.addAction('save', () => ourLog.push(here.doingAction('save')));
    save();
    expect([theirLog, ourLog]).to.eql([[true], [true]]);
    for (const hooks of [there, here])
      expect([hooks.didAction('save'), hooks.doingAction('save')]).to.eql([1, false]);
  });

  it('a namespace may repeat, which an id may not and a scope may', () => {
    const ask = (text) => `${text}?`;
    there.addFilter('title', 'acme', exclaim);
    there.addFilter('title', 'acme', ask);
    here.addFilter('other', exclaim, { id: 'acme' });
    expect(thrownBy(() => here.addFilter('other', ask, { id: 'acme' })).code).to.equal(
      'ERR_HOOK_DUPLICATE_ID',
    );
    const scope = here.scope('acme');
    scope.addFilter('title', exclaim);
    scope.addFilter('title', ask);
    expect(titles()).to.eql(['Hi!?', 'Hi!?']);
    there.removeFilter('title', 'acme');
    scope.dispose();
    expect(titles()).to.eql(['Hi', 'Hi']);
  });

  it('a function that was added twice is called twice there, and here only under two ids', () => {
    for (const id of ['a', 'b']) {
      there.addFilter('title', id, exclaim);
      here.addFilter('title', exclaim);
      here.addFilter('other', exclaim, { id });
    }
    expect([...titles(), here.applyFilters('other', 'Hi')]).to.eql(['Hi!!', 'Hi!', 'Hi!!']);
  });

  it('removal returns a count there, and a boolean here', () => {
    for (const id of ['a', 'b', 'c']) {
      there.addAction('save', id, noop);
      here.addAction('save', noop, { id });
    }
    const remove = (hooks) => [
      hooks.removeAction('save', 'a'),
      hooks.removeAction('save', 'a'),
      hooks.removeAllActions('save'),
    ];
    expect(remove(there)).to.eql([1, 0, 2]);
    expect(remove(here)).to.eql([true, false, true]);
  });

  it('hasAction of one callback is true there, and here its priority, which may be 0', () => {
    there.addAction('save', 'acme', noop, 0);
    here.addAction('save', noop, { id: 'acme', priority: 0 });
    const ask = (hooks) => ['acme', 'other'].map((id) => hooks.hasAction('save', id));
    expect(ask(there)).to.eql([true, false]);
    expect(ask(here)).to.eql([0, false]);
  });

  it('hasAction of a hook that was emptied, or that only ran, is true only there', () => {
    there.addAction('save', 'acme', noop);
    here.addAction('save', noop, { id: 'acme' });
    const ask = (hooks) => {
      hooks.removeAction('save', 'acme');
      hooks.doAction('boot');
      return [hooks.hasAction('save'), hooks.hasAction('boot')];
    };
    expect(ask(there)).to.eql([true, true]);
    expect(ask(here)).to.eql([false, false]);
  });

  it('currentAction outside a run is null there, and undefined here', () => {
    there.addAction('save', 'acme', () => theirLog.push(there.currentAction()));
    here.addAction('save', () => ourLog.push(here.currentAction()));
    save();
    expect([...theirLog, there.currentAction()]).to.eql(['save', null]);
    expect([...ourLog, here.currentAction()]).to.eql(['save', undefined]);
  });

  it('currentAction outlasts an await there, and here only with asyncContext', async () => {
    const afterAwait = async (hooks, ...namespace) => {
      let name;
      hooks.addAction('save', ...namespace, async () => {
        await null;
        name = hooks.currentAction();
      });
      await hooks.doActionAsync('save');
      return name;
    };
    const asyncContext = new AsyncLocalStorage();
    expect(await afterAwait(there, 'acme')).to.equal('save');
    expect(await afterAwait(here)).to.be.undefined;
    expect(await afterAwait(new Hooks({ asyncContext }))).to.equal('save');
    asyncContext.disable();
  });

  it("the all hook runs last with the hook's arguments, and ALL first with the name in front", () => {
    there.addAction('save', 'acme', () => theirLog.push('own'));
    there.addAction('all', 'acme', (...args) => theirLog.push(args));
    here.addAction('save', () => ourLog.push('own'));
    here.addAction(ALL, (...args) => ourLog.push(args));
    save(7);
    expect(theirLog).to.eql(['own', [7]]);
    expect(ourLog).to.eql([['save', 7], 'own']);
  });

  it('a filter on the all hook changes the value, as one on a pattern does and one on ALL does not', () => {
    there.addFilter('all', 'acme', exclaim);
    here.addFilter(ALL, (name, text) => exclaim(text));
    expect(here.applyFilters('title', 'Hi')).to.equal('Hi');
    here.addFilter(pattern('**'), (name, text) => exclaim(text));
    expect(titles()).to.eql(['Hi!', 'Hi!']);
  });

  it('the all hook is off in production, and ALL is not', () => {
    there.addAction('all', 'acme', () => theirLog.push('all'));
    here.addAction(ALL, () => ourLog.push('all'));
    const { env } = process;
    process.env = { ...env, NODE_ENV: 'production' };
    try {
      save();
    } finally {
      process.env = env;
    }
    expect([theirLog, ourLog]).to.eql([[], ['all']]);
  });

  it('hookAdded and hookRemoved get separate arguments, and watch gets a descriptor', () => {
    there.addAction('hookRemoved', 'log', (...args) => theirLog.push(['removed', ...args]));
    there.addAction('hookAdded', 'log', (...args) => theirLog.push(['added', ...args]));
    here.watch((change, { name, id, callback, priority }) =>
      ourLog.push([change, name, id, callback, priority]),
    );
    there.addAction('save', 'acme', noop, 5);
    here.addAction('save', noop, { id: 'acme', priority: 5 });
    for (const hooks of [there, here]) hooks.removeAction('save', 'acme');
    expect(theirLog).to.eql([
      ['added', 'save', 'acme', noop, 5],
      ['removed', 'save', 'acme'],
    ]);
    expect(ourLog).to.eql(['added', 'removed'].map((change) => [change, 'save', 'acme', noop, 5]));
  });

  it('hookRemoved fires once for each call, and watch once for each callback that went', () => {
    for (const id of ['a', 'b', 'c']) {
      there.addAction('save', id, noop);
      here.addAction('save', noop, { id });
    }
    there.addAction('hookRemoved', 'log', (name, namespace) => theirLog.push(namespace));
    here.watch((change, { id }) => ourLog.push(id));
    for (const hooks of [there, here]) {
      hooks.removeAction('save', 'absent');
      hooks.removeAllActions('save');
    }
    expect(theirLog).to.eql(['absent', undefined]);
    expect(ourLog).to.have.members(['a', 'b', 'c']);
  });

  it('a callback added at the running priority runs at once there, and in the next run here', () => {
    there.addFilter('title', 'a', (text) => (there.addFilter('title', 'b', exclaim), text));
    here.addFilter('title', (text) => (here.addFilter('title', exclaim), text));
    expect([...titles(), here.applyFilters('title', 'Hi')]).to.eql(['Hi!', 'Hi', 'Hi!']);
  });

  it('removeAllFilters during a run spares the rest of that run only there', () => {
    there.addFilter('title', 'a', (text) => (there.removeAllFilters('title'), text));
    here.addFilter('title', (text) => (here.removeAllFilters('title'), text));
    there.addFilter('title', 'b', exclaim, 20);
    here.addFilter('title', exclaim, 20);
    expect([...titles(), ...titles()]).to.eql(['Hi!', 'Hi', 'Hi', 'Hi']);
  });

  it('bad input is logged there and throws here, and a name with a colon is bad only there', () => {
    const { error } = console;
    console.error = (message) => theirLog.push(message);
    try {
      there.addAction('save', 'acme', 'no function');
      there.addAction('post:save', 'acme', noop);
    } finally {
      console.error = error;
    }
    here.addAction('post:save', noop);
    expect(theirLog).to.have.length(2);
    expect(thrownBy(() => here.addAction('save', 'no function')).code).to.equal(
      'ERR_INVALID_ARG_TYPE',
    );
    expect([there, here].map((hooks) => hooks.hasAction('post:save'))).to.eql([false, true]);
  });
});
