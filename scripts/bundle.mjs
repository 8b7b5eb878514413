// Joins the ES modules into a few CommonJS files. Node loads one file several times faster than fifty,
// and V8 optimises calls within a file sooner.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build as esbuild } from 'esbuild';
import { rollup } from 'rollup';

const ENTRIES = ['index', 'node', 'global', 'jit'];

/**
 * What only one entry needs stays with it: the entry files, `jit/`, `emitter/on-*` and `hooks/global-*`.
 * All else goes into `library.js`. A bare dot stands for the path separator, which differs on Windows.
 */
const OF_ONE_ENTRY = /esm.(\w+\.js|jit.|emitter.on-|hooks.global-)/;

const pathOf = (name) => resolve(`dist/esm/${name}.js`);

export async function bundle() {
  // The tests reach the compiler's thresholds through `compiler.js`. The package does not export it.
  const input = {
    ...Object.fromEntries(ENTRIES.map((name) => [name, pathOf(name)])),
    compiler: pathOf('jit/hot-chains'),
  };
  await writeCommonJs(input, (id) => (OF_ONE_ENTRY.test(id) ? undefined : 'library'));
  // On its own, so that it does not load the rest.
  await writeCommonJs({ lite: pathOf('lite'), types: pathOf('types') });
}

async function writeCommonJs(input, manualChunks) {
  const build = await rollup({
    input,
    external: 'eventemitter3',
    // `types` has no code.
    onLog: (level, log, report) => log.code !== 'EMPTY_BUNDLE' && report(level, log),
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
    manualChunks,
    chunkFileNames: '[name].js',
    sourcemap: true,
    sourcemapExcludeSources: true,
  });
}

/** One ES module for each emitter, for a page with no bundler. */
export async function bundleForPages() {
  const licence = readFileSync('node_modules/eventemitter3/LICENSE', 'utf8');
  const pages = [
    ['index', 'hookrail', ` It includes eventemitter3:\n\n${licence}`],
    ['lite', 'hookrail-lite', ' '],
  ];
  for (const [entry, name, notice] of pages) {
    await esbuild({
      entryPoints: [`dist/esm/${entry}.mjs`],
      outfile: `dist/${name}.min.js`,
      bundle: true,
      minify: true,
      format: 'esm',
      target: 'es2020',
      footer: { js: `/*! hookrail, MIT licence.${notice}*/` },
    });
  }
}
