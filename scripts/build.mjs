// Builds dist/esm for bundlers, and dist/cjs for Node, with the declarations.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle, bundleForPages } from './bundle.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const rewrite = (from, to, pattern, replacement) =>
  writeFileSync(to, readFileSync(from, 'utf8').replace(pattern, replacement));

rmSync('dist', { recursive: true, force: true });
const compilations = ['tsconfig.json', 'scripts/tsconfig.esm.json'].map((project) =>
  once(spawn(process.execPath, [tsc, '--project', project], { stdio: 'inherit' }), 'exit'),
);
if ((await Promise.all(compilations)).some(([status]) => status !== 0)) process.exit(1);

// The wrappers for `require` and for Node's `import` belong with the CommonJS build.
cpSync('dist/esm/interop', 'dist/cjs/interop', { recursive: true });
rmSync('dist/esm/interop', { recursive: true });
await bundle();

// A bundler's `require` has to reach the same build as its `import`, which the package's `imports` see to.
for (const name of ['index', 'node', 'lite']) {
  const wrapper = `dist/cjs/interop/${name}`;
  rewrite(`${wrapper}.cjs`, `${wrapper}.bundled.cjs`, /"\.\.\/[^"]+"|'\.\.\/[^']+'/g, `"#${name}"`);
}

// `.mjs` marks the modules as such. A package.json of their own would hide `#host` from them.
for (const file of readdirSync('dist/esm', { recursive: true }).filter((name) =>
  name.endsWith('.js'),
)) {
  const path = `dist/esm/${file}`;
  rewrite(path, path.replace(/js$/, 'mjs'), /(from '\.[^']+)\.js'/g, "$1.mjs'");
  rmSync(path);
}
await bundleForPages();
