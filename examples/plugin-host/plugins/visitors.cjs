// Holds an open file, which `defer` closes on a deactivation, a reload or a shutdown.
const { open } = require('node:fs/promises');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'visitors',
  async setup(scope) {
    const file = await open(process.env.VISITORS_LOG ?? join(tmpdir(), 'visitors.log'), 'a');
    scope.defer(() => file.close());
    scope.addAction('page.served', async function logVisit(visitor) {
      await sleep(5); // as looking the visitor up would
      // As JSON, so that a name cannot add a line of its own.
      await file.write(`${JSON.stringify(visitor)}\n`);
    });
  },
};
