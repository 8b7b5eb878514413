// Joins the ES modules into a few CommonJS files. Node loads one file several times faster than fifty,
// and V8 optimises calls within a file sooner.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { rollup } from 'rollup';

const ENTRIES = ['index', 'node', 'global', 'jit'];
const COMPILER = ['jit/hot-chains', 'jit/compile'];

export async function bundle() {
  const pathOf = (name) => resolve(`dist/esm/${name}.js`);
  // The tests reach the compiler's thresholds through `compiler.js`. The package does not export it.
  const input = {
    ...Object.fromEntries(ENTRIES.map((name) => [name, pathOf(name)])),
    compiler: pathOf(COMPILER[0]),
  };
  const ownFile = [...ENTRIES, ...COMPILER].map(pathOf);

  const build = await rollup({
    input,
    external: 'eventemitter3',
    plugins: {
      name: 'compiled-modules',
      resolveId: (id) => (id === '#host' ? pathOf('host/node') : null),
      load: (id) => ({ code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }),
    },
  });
  await build.write({
    dir: 'dist/cjs',
    format: 'cjs',
    exports: 'named',
    generatedCode: { constBindings: true },
    manualChunks: (id) => (ownFile.includes(id) ? undefined : 'library'),
    chunkFileNames: '[name].js',
    sourcemap: true,
    sourcemapExcludeSources: true,
  });
}
