import { join } from 'node:path';

const here = (path) => join(import.meta.dirname, path);

export default {
  root: here('../../..'),
  cacheDir: here('../../../build/vitest'),
  resolve: { alias: [{ find: /^\.\.$/, replacement: here('adapter.mjs') }] },
  test: {
    include: ['node_modules/@wordpress/hooks/src/test/*.test.js'],
    exclude: [],
    setupFiles: [here('setup.mjs')],
    server: { deps: { inline: [/@wordpress.hooks/], external: [/dist.cjs/] } },
  },
};
