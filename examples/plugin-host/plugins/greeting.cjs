/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'greeting',
  setup(scope) {
    scope.addFilter('page.title', (title, visitor) => `${title}, ${visitor}`, {
      id: 'greet',
      priority: 5,
    });
    scope.addFilter('page.title', (title) => `${title}!`, { id: 'exclaim', priority: 20 });
  },
};
