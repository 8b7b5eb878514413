import { buildSync } from 'esbuild';
import { ROOT } from '.';

/** A minified bundle of this source, for a browser unless `options` say otherwise. */
export function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: ROOT };
  return buildSync({ stdin, bundle: true, minify: true, write: false, ...options }).outputFiles[0]
    .text;
}

/** The files that have code in a browser bundle of this source. */
export function modulesIn(contents) {
  const stdin = { contents, resolveDir: ROOT };
  const { metafile } = buildSync({
    stdin,
    bundle: true,
    write: false,
    format: 'esm',
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
}
