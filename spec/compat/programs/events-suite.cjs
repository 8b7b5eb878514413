// Usage: events-suite.cjs ENTRY FILE. Runs one file of the suite that the `events` package ships.
const { dirname, join } = require('node:path');
const test = require('tape');
const alias = require('./alias.cjs');

const [entry, file] = process.argv.slice(2);
const suite = join(dirname(require.resolve('events/package.json')), 'tests');

let subjectLoads = 0;
alias(
  entry,
  (id, parent) => parent?.path === suite && /^(\.\.\/?|events)$/.test(id) && ++subjectLoads,
);
const common = require(join(suite, 'common.js'));

test(file, async (t) => {
  common.test = t;
  await require(join(suite, file));
  t.ok(subjectLoads > 0, 'the file loaded the subject');
});
