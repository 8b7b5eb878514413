// Sends every `require` of the package to build/modules, where each source file is a module of its own.
// There a file can be swapped for another, and coverage maps back to the source exactly.
const Module = require('node:module');
const { join } = require('node:path');

const [bundled, modules] = ['dist/cjs', 'build/modules'].map((folder) =>
  join(__dirname, '../..', folder),
);
const swaps = { [join(modules, 'compiler.js')]: join(modules, 'core/jit/hot-chains.js') };

const resolveFilename = Module._resolveFilename;
Module._resolveFilename = (...args) => {
  const file = resolveFilename.apply(Module, args).replace(bundled, modules);
  return swaps[file] ?? file;
};
require('./preload.cjs')(__filename);

exports.swap = (file, other) => (swaps[join(modules, file)] = join(modules, other));
