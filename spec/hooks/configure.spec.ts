import { expect } from 'chai';
import { Hooks } from 'hookrail';
import { thrownBy } from '../support';

describe('configure', () => {
  it('changes the given options, or none if one is bad', () => {
    const hooks = new Hooks();
    hooks.addFilter('a', (left) => (left > 0 ? hooks.applyFilters('a', left - 1) : 'bottom'));
    expect(thrownBy(() => hooks.configure({ maxDepth: 2, strict: 1 })).code).to.equal(
      'ERR_INVALID_ARG_TYPE',
    );
    expect(hooks.applyFilters('a', 5)).to.equal('bottom');
    hooks.configure({ maxDepth: 2, countRuns: false });
    expect(thrownBy(() => hooks.applyFilters('a', 5)).code).to.equal('ERR_HOOK_RECURSION');
    hooks.configure({ onError() {}, countRuns: true });
    expect([hooks.applyFilters('a', 5), hooks.didFilter('a')]).to.eql([5, 3]);
  });
});
