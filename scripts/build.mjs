// Builds dist/esm for bundlers, and dist/cjs for Node, with the declarations.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle, bundleForPages } from './bundle.mjs';
import { rewrite } from './rewrite.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const read = (path) => readFileSync(path, 'utf8');

rmSync('dist', { recursive: true, force: true });
const compilations = ['tsconfig.json', 'scripts/tsconfig.esm.json'].map((project) =>
  once(spawn(process.execPath, [tsc, '--project', project], { stdio: 'inherit' }), 'exit'),
);
if ((await Promise.all(compilations)).some(([status]) => status !== 0)) process.exit(1);

// The wrappers for `require` and for Node's `import` belong with the CommonJS build.
cpSync('dist/esm/interop', 'dist/cjs/interop', { recursive: true });
rmSync('dist/esm/interop', { recursive: true });
await bundle();

// Create React App takes a `.cjs` file for an asset, so the wrappers that a page may load become `.js`.
const wrappers = readdirSync('dist/cjs/interop')
  .filter((file) => file.endsWith('.cjs'))
  .map((file) => `dist/cjs/interop/${file}`);
const renamed = (text) => text.replace(/\b(as-module|index|node|lite)\.cjs(?=$|")/g, '$1.js');
for (const file of wrappers) {
  const text = renamed(read(file));
  rmSync(file);
  writeFileSync(renamed(file), text);
}

// A bundler's `require` has to reach the same build as its `import`, which the package's `imports` see to.
for (const name of ['index', 'node', 'lite']) {
  const wrapper = `dist/cjs/interop/${name}`;
  const [text] = rewrite(
    [read(`${wrapper}.js`)],
    `require("../${name}.js")`,
    `require("#${name}")`,
  );
  writeFileSync(`${wrapper}.bundled.js`, text);
}

// `.mjs` marks the modules as such. A package.json of their own would hide `#host` from them.
const modules = readdirSync('dist/esm', { recursive: true })
  .filter((file) => file.endsWith('.js'))
  .map((file) => `dist/esm/${file}`);
rewrite(modules.map(read), /(from '\.[^']+)\.js'/g, "$1.mjs'").forEach((text, index) => {
  writeFileSync(modules[index].replace(/js$/, 'mjs'), text);
  rmSync(modules[index]);
});
await bundleForPages();
