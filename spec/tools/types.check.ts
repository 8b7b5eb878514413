// The consumers of `spec/package`, with each version of the compiler and of Node's types.
import { expect } from 'chai';
import { consumers, PORTABLE } from '../support/consumers';
import { COMPILERS, createProject, NODE_TYPES, tsc } from './project';

const inBothFormats = (names) => ({ ...consumers('mts', names), ...consumers('cts', names) });

describe('the declarations', () => {
  const portable = inBothFormats([...PORTABLE, 'lite']);
  const forNode = inBothFormats(['from-node', 'to-node']);
  const forNodesMaps = inBothFormats(['to-typed-node']);
  before(() => createProject({ ...portable, ...forNode, ...forNodesMaps }));

  for (const compiler of Object.keys(COMPILERS)) {
    it(`serve TypeScript ${compiler}, with no @types/node`, () => {
      expect(tsc(compiler, undefined, Object.keys(portable))).to.equal('');
    });

    for (const types of Object.keys(NODE_TYPES)) {
      it(`serve TypeScript ${compiler}, with @types/node ${types}`, () => {
        const files = Object.keys({ ...portable, ...forNode, ...(types < 25 && forNodesMaps) });
        expect(tsc(compiler, types, files)).to.equal('');
      });
    }
  }
});
