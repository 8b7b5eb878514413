// The suite of the `events` package, unmodified, from node_modules.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { describeBothEmitters, outputOf } from '../support';

const NOT_TESTS = ['index.js', 'common.js', 'legacy-compat.js'];
// These expect error messages that Node no longer gives, so they fail on Node's own class too.
const OUTDATED = ['add-listeners.js', 'max-listeners.js', 'once.js', 'remove-listeners.js'];

const files = readdirSync(join(dirname(require.resolve('events/package.json')), 'tests')).filter(
  (file) => !NOT_TESTS.includes(file) && !OUTDATED.includes(file),
);

describeBothEmitters("the events package's suite", (EventEmitter, entry) => {
  it('has 16 files that apply', () => expect(files).to.have.length(16));

  for (const file of files) {
    it(file, () => {
      expect(outputOf([`${__dirname}/programs/events-suite.cjs`, entry, file])).to.match(/# ok$/);
    });
  }
});
