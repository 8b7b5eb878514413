// What each library adds to a browser bundle: built by esbuild, minified and gzipped.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** For each package, the exports that a page would use. */
const BUNDLES = [
  ['eventemitter3', '{ EventEmitter }'],
  ['events', '{ EventEmitter }'],
  ['emittery', '{ default }'],
  ['hookified', '{ Hookified }'],
  ['hookrail/lite', '{ EventEmitter }'],
  ['hookrail/node', '{ EventEmitter }'],
  ['hookrail', '{ EventEmitter }'],
  ['hookrail/global', '*'],
  ['hookrail', '*'],
];

export function sizes() {
  return BUNDLES.map(([id, names]) => {
    const stdin = { contents: `export ${names} from '${id}';`, resolveDir: import.meta.dirname };
    const options = { stdin, bundle: true, minify: true, format: 'esm', write: false };
    const [{ contents }] = buildSync(options).outputFiles;
    return { title: names === '*' ? `${id}, all of it` : id, bytes: gzipSync(contents).length };
  });
}
