import { expect } from 'chai';
import { createProject, node } from './project';

describe('two Vue components that run a hook of a reactive object', () => {
  it('render once each, with every entry and way of running', () => {
    createProject({});
    const renders = Object.entries(JSON.parse(node('vue.cjs')));
    expect(renders).to.have.length(23);
    expect(renders.filter(([, count]) => count !== 2)).to.eql([]);
  });
});
