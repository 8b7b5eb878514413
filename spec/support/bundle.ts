import { buildSync } from 'esbuild';
import { ROOT } from '.';

/** A minified bundle of this source, for a browser unless `options` say otherwise. */
export function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: ROOT };
  return buildSync({ stdin, bundle: true, minify: true, write: false, ...options }).outputFiles[0]
    .text;
}
