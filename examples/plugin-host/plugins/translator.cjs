// Fails on every page, to show that the site goes on.

/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'translator',
  setup(scope) {
    scope.addFilter('page.title', function translate() {
      throw new Error('no dictionary');
    });
  },
};
