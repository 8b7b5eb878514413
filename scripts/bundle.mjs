// Joins the ES modules into a few CommonJS files. Node loads one file several times faster than fifty,
// and V8 optimises calls within a file sooner.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build as esbuild } from 'esbuild';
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
  // Only the root entry loads eventemitter3.
  const ownFile = [...ENTRIES, ...COMPILER, 'emitter/on-eventemitter3'].map(pathOf);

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

/** One ES module with eventemitter3 inside, for a page with no bundler. */
export async function bundleForPages() {
  const licence = readFileSync('node_modules/eventemitter3/LICENSE', 'utf8');
  await esbuild({
    entryPoints: ['dist/esm/index.mjs'],
    outfile: 'dist/hookrail.min.js',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2020',
    footer: { js: `/*! hookrail, MIT licence. It includes eventemitter3:\n\n${licence}*/` },
  });
}
