// Runs on the core and the facade that browser bundles get.
const { browser } = require('../../package.json');
const { swap } = require('./use-modules.cjs');

// Node's host stays, so that errors and warnings can be compared with Node's.
for (const file of ['core/engine.js', 'emitter/node/facade.js']) {
  swap(file, browser[`./dist/esm/${file}`].replace('./dist/esm/', ''));
}
require('./preload.cjs')(__filename);
