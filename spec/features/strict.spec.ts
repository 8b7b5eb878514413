import { expect } from 'chai';
import { ALL, Hooks, stop } from 'hookrail';
import { nextTurn, rejectionOf, thrownBy } from '../support';

const broken = new Error('broken');

describe('strict', () => {
  let hooks;
  beforeEach(() => (hooks = new Hooks({ strict: true })));

  it('names a filter that forgot to return', async () => {
    hooks.addFilter('title', function forgetful() {});
    for (const error of [
      thrownBy(() => hooks.applyFilters('title', '')),
      await rejectionOf(hooks.applyFiltersAsync('title', 0)),
    ]) {
      expect(error.code).to.equal('ERR_INVALID_RETURN_VALUE');
      expect(error.message).to.include("filter 'forgetful' of hook 'title' returned undefined");
    }
  });

  it('allows undefined for an undefined value, from ALL, from a skipped filter, and in stop', () => {
    hooks.addFilter([ALL, 'empty'], () => {});
    hooks.addFilter('a', () => {}, { skip: 1 });
    hooks.addFilter('a', () => stop(undefined));
    expect([hooks.applyFilters('empty', undefined), hooks.applyFilters('a', 1)]).to.eql([
      undefined,
      undefined,
    ]);
  });

  it('names a callback that gives a promise to a synchronous run, and handles its rejection', async () => {
    hooks.addAction('a', () => Promise.reject(broken), { id: 'mailer' });
    expect(thrownBy(() => hooks.doAction('a')).message).to.include(
      "action 'mailer' of hook 'a' returned a promise",
    );
    await nextTurn();
  });

  it('reports to onError where there is one', () => {
    const codes = [];
    hooks = new Hooks({ strict: true, onError: ({ code }) => codes.push(code) });
    hooks.addFilter('a', () => {});
    expect([hooks.applyFilters('a', 5), codes]).to.eql([5, ['ERR_INVALID_RETURN_VALUE']]);
  });
});
