// Sends every `require` of the package to build/modules, where each source file is a module of its own,
// so that coverage maps back to the source exactly.
const Module = require('node:module');
const { join } = require('node:path');

const [bundled, modules] = ['dist/cjs', 'build/modules'].map((folder) =>
  join(__dirname, '../..', folder),
);

const resolveFilename = Module._resolveFilename;
Module._resolveFilename = (id, ...rest) => {
  if (id === '#host') return join(modules, 'host/node.js');
  const file = resolveFilename.call(Module, id, ...rest).replace(bundled, modules);
  return file === join(modules, 'compiler.js') ? join(modules, 'jit/hot-chains.js') : file;
};
require('./preload.cjs')(__filename);
