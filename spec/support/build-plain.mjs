// Builds the core and the facade that browser bundles get, in a form that the suite can run on Node.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.mjs';

// Node's host stays, so that errors and warnings can be compared with Node's.
const { './dist/esm/emitter/node/host.js': host, ...swaps } = JSON.parse(
  readFileSync('package.json', 'utf8'),
).browser;

rmSync('build/plain', { recursive: true, force: true });
await bundle('build/plain', swaps);
cpSync('dist/cjs/interop', 'build/plain/interop', { recursive: true });
