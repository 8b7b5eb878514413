/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'thanks',
  requires: ['counter'],
  setup(scope) {
    const thank = (lines) => [...lines, 'Thank you for being one of them.'];
    scope.addFilter('page.footer', thank, { after: 'counter' });
  },
};
