// Fails to start, to show how the admin page reports that.

/** @type {import('../hooks').SitePlugin} */
module.exports = {
  name: 'newsletter',
  setup() {
    throw new Error('no mail server is configured');
  },
};
