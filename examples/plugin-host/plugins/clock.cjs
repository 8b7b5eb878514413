// Edit this file while it is active. The reload ends the old version's timer, so only one ever ticks.

/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'clock',
  setup(scope) {
    let seconds = 0;
    const timer = setInterval(() => seconds++, 1000);
    scope.defer(() => clearInterval(timer));
    scope.addFilter('page.footer', function showSeconds(lines) {
      return [...lines, `Seconds since the clock was loaded: ${seconds}`];
    });
  },
};
