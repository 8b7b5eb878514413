// Holds an open file, which `defer` closes on a deactivation, a reload or a shutdown.
const { writeSync } = require('node:fs');
const { open } = require('node:fs/promises');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'visitors',
  async setup(scope) {
    const file = await open(process.env.VISITORS_LOG ?? join(tmpdir(), 'visitors.log'), 'a');
    scope.defer(() => file.close());
    scope.addAction('page.served', function logVisit(visitor) {
      // As JSON, so that a name cannot add a line of its own.
      writeSync(file.fd, `${JSON.stringify(visitor)}\n`);
    });
  },
};
