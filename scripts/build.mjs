// Builds dist/esm for bundlers, and dist/cjs for Node, with the declarations.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundle.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
for (const project of ['tsconfig.json', 'scripts/tsconfig.esm.json']) {
  const { status } = spawnSync(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

// Some bundlers read these fields from the nearest package.json, and some from the package's own.
const { sideEffects, browser } = JSON.parse(readFileSync('package.json', 'utf8'));
const manifest = JSON.stringify({ type: 'module', sideEffects, browser }, null, 2);
writeFileSync('dist/esm/package.json', manifest.replaceAll('./dist/esm/', './'));

await bundle('dist/cjs');

// Both builds need the wrappers for `require`. Only Node needs those for `import`.
cpSync('dist/esm/interop', 'dist/cjs/interop', { recursive: true });
for (const file of readdirSync('dist/esm/interop')) {
  if (file.includes('.mjs')) rmSync(`dist/esm/interop/${file}`);
}
