// Builds dist/esm for bundlers, and dist/cjs for Node, with the declarations.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundle.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
for (const project of ['tsconfig.json', 'scripts/tsconfig.esm.json']) {
  const { status } = spawnSync(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

// The wrappers for `require` and for Node's `import` belong with the CommonJS build.
cpSync('dist/esm/interop', 'dist/cjs/interop', { recursive: true });
rmSync('dist/esm/interop', { recursive: true });

// Some bundlers read these fields from the nearest package.json, and some from the package's own.
const { sideEffects, browser } = JSON.parse(readFileSync('package.json', 'utf8'));
const swaps = Object.entries(browser).filter(([path]) => path.startsWith('./dist/esm/'));
const manifest = JSON.stringify(
  { type: 'module', sideEffects, browser: Object.fromEntries(swaps) },
  null,
  2,
);
writeFileSync('dist/esm/package.json', manifest.replaceAll('./dist/esm/', './'));

await bundle();
