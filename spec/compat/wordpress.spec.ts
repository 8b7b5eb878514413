// The suite of @wordpress/hooks, unmodified, from node_modules, against wordpress/adapter.mjs.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { outputOf, ROOT, spawnNode } from '../support';

/** The tests that fail, under their reason in the words of the migration guide. */
const FAILING = {
  'Bad input throws, and is not logged': [
    'cannot add filters with non-function callbacks',
    'cannot add filters with non-numeric priorities',
  ],
  'Any string or number is a name, and anything is an owner': [
    'remove an invalid namespace from a filter',
    'cannot add filters with non-string hook names',
    'cannot add filters with empty-string hook names',
    'cannot add filters with empty-string namespaces',
    'cannot add filters with invalid namespaces',
    'cannot add filters with namespaces starting with a slash',
    'cannot add filters with namespace containing backslash',
    'cannot add filters named with __ prefix',
  ],
  'A callback added at the running priority waits for the next run': [
    'add a filter immediately after the one currently executing',
  ],
  'A hook whose callbacks were all removed has none': [
    'doingAction, didAction and hasAction.',
    'Verify doingFilter, didFilter and hasFilter.',
  ],
};

describe('the suite of @wordpress/hooks', () => {
  it('passes, but for the differences that the migration guide gives', () => {
    const args = [
      'node_modules/vitest/vitest.mjs',
      'run',
      '--config',
      'spec/compat/wordpress/vitest.config.mjs',
      '--reporter=json',
    ];
    const { stdout, stderr } = spawnNode(args);
    expect(stdout, stderr).to.match(/^\{/);
    const [{ assertionResults: results }] = JSON.parse(stdout).testResults;
    expect(results).to.have.length(75);
    expect(
      results.filter(({ status }) => status !== 'passed').map(({ title }) => title),
    ).to.have.members(Object.values(FAILING).flat());
    for (const reason of Object.keys(FAILING))
      expect(readFileSync(`${ROOT}/docs/migration.md`, 'utf8')).to.include(reason);
  });
});

describe('the adapter for @wordpress/hooks', () => {
  it('refuses a callback that is not a function, and adds nothing', () => {
    const source = `import { defaultHooks } from './spec/compat/wordpress/adapter.mjs';
      for (const kind of ['Action', 'Filter']) {
        try {
          defaultHooks['add' + kind]('save', 'acme', 'no function');
        } catch (error) {
          console.log(error.name, defaultHooks['has' + kind]('save'));
        }
      }`;
    expect(outputOf(['--input-type=module', '--eval', source])).to.equal(
      'TypeError false\nTypeError false',
    );
  });

  it('runs @wordpress/i18n, which applies a gettext filter and hears it come and go', () => {
    expect(JSON.parse(outputOf(['spec/compat/wordpress/i18n.mjs']))).to.eql({
      translations: ['Bonjour', 'Bonjour (Hello)', 'Bonjour'],
      heard: ['Bonjour (Hello)', 'Bonjour'],
    });
  });
});
