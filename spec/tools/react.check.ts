// The React recipe, as it stands in the manual, with the real React and its types.
import { expect } from 'chai';
import { compile } from '../support/compile';
import { recipe } from './manual';
import { createProject, node } from './project';

describe('the React recipe', () => {
  const component = recipe('unread-count.mjs');

  describe('under StrictMode', () => {
    /** For each render, given as the counts to show: the title after it, and how the filters changed. */
    const stepsOf = (...renders) => JSON.parse(node('react.mjs', JSON.stringify(renders)));
    before(() => createProject({ 'unread-count.mjs': component }));

    it('applies the filter once while mounted, although the effect runs twice', () => {
      expect(stepsOf([3])).to.eql([
        { title: '(3) Inbox', changes: ['added', 'removed', 'added'] },
        { title: 'Inbox', changes: ['removed'] },
      ]);
    });

    it('replaces the filter only when the count changes', () => {
      expect(stepsOf([3], [3], [4]).slice(1, 3)).to.eql([
        { title: '(3) Inbox', changes: [] },
        { title: '(4) Inbox', changes: ['removed', 'added'] },
      ]);
    });

    it('keeps the filter of one component when another unmounts', () => {
      const titles = stepsOf([3, 3], [3]).map(({ title }) => title);
      expect(titles).to.eql(['(3) (3) Inbox', '(3) Inbox', 'Inbox']);
    });
  });

  describe('with @types/react', () => {
    const typesOfHooks = {
      untyped: 'Hooks',
      typed: 'Hooks<{}, { title: [string] }>',
      scope: 'Scope',
      boolean: '{ addFilter(name: string, filter: (title: string) => string): () => boolean }',
    };
    let errors;
    before(() => {
      createProject({});
      const props = '{ hooks, count }';
      const files = Object.entries(typesOfHooks).map(([name, type]) => [
        `spec/tools/build/${name}.mts`,
        `import type { Hooks, Scope } from 'hookrail';
        ${component.replace(props, `${props}: { hooks: ${type}; count: number }`)}`,
      ]);
      errors = compile(Object.fromEntries(files)).errors.split(/^(?=\S)/m);
    });
    const isControl = (error) => error.includes('/boolean.mts');

    it('may return the remover of a Hooks, typed or not, or of a scope from useEffect', () => {
      expect(errors.filter((error) => !isControl(error))).to.eql([]);
    });

    it('could not return a function that only gives a boolean', () => {
      expect(errors.find(isControl)).to.include("not assignable to type 'void | Destructor'");
    });
  });
});
