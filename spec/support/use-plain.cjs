// Sends every `require` of the package to the build of `build-plain.mjs`, here and in child processes.
const Module = require('node:module');
const { join } = require('node:path');

const resolveFilename = Module._resolveFilename;
const [built, plain] = ['dist/cjs', 'build/plain'].map((folder) =>
  join(__dirname, '../..', folder),
);
Module._resolveFilename = (...args) => resolveFilename.apply(Module, args).replace(built, plain);
process.env.HOOKRAIL_PRELOAD = __filename;
