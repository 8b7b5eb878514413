const { setTimeout: sleep } = require('node:timers/promises');
const { DESTRUCT } = require('hookrail');

/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'counter',
  setup(scope) {
    let visits = 0;
    scope.addAction('page.served', () => void visits++, { id: 'count' });
    scope.addFilter('page.footer', async function showVisits(lines) {
      await sleep(1); // as a database would
      return [...lines, `Earlier visits: ${visits}`];
    });
    scope.addAction(DESTRUCT, async function save() {
      await sleep(1);
      console.log(`counter saved ${visits} visits`);
    });
  },
};
