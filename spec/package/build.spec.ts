import { expect } from 'chai';
import { rewrite } from '../../scripts/rewrite.mjs';

describe('a text rewrite of the build', () => {
  it('changes the texts that match, and fails if none does', () => {
    expect(rewrite(['a.js', 'b'], /\.js/g, '.mjs')).to.eql(['a.mjs', 'b']);
    expect(() => rewrite(['a', 'b'], /\.js/g, '.mjs')).to.throw('nothing to rewrite');
  });
});
