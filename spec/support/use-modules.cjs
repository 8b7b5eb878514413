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
  if (file === join(modules, 'compiler.js')) return join(modules, 'jit/hot-chains.js');
  // Only the build renames the wrappers.
  return file.startsWith(join(modules, 'interop')) ? file.replace(/\.js$/, '.cjs') : file;
};
require('./preload.cjs')(__filename);
