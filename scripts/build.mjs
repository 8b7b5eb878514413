// Builds dist/esm for bundlers, and dist/cjs for Node, with the declarations.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle, bundleForPages } from './bundle.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
for (const project of ['tsconfig.json', 'scripts/tsconfig.esm.json']) {
  const { status } = spawnSync(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

// Each build gets the wrappers for `require`. Only the CommonJS one needs those that are for Node alone.
cpSync('dist/esm/interop', 'dist/cjs/interop', { recursive: true });
for (const file of readdirSync('dist/esm/interop')) {
  if (/\.mjs|^register/.test(file)) rmSync(`dist/esm/interop/${file}`);
}

// The host is the one thing that a bundler swaps. It reads that from the nearest package.json.
const imports = { '#host': { browser: './host/portable.js', default: './host/node.js' } };
writeFileSync(
  'dist/esm/package.json',
  JSON.stringify({ type: 'module', sideEffects: false, imports }),
);

await bundle();
await bundleForPages();
