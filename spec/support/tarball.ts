import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '.';

let packed;

/** The path of a tarball of the package as it is built now. It is packed once. */
export function tarball() {
  if (packed) return packed;
  const folder = join(ROOT, 'build/packed');
  mkdirSync(folder, { recursive: true });
  const args = ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder];
  const output = execFileSync('npm', args, { cwd: ROOT, encoding: 'utf8' });
  return (packed = join(folder, output.trim().split('\n').at(-1)));
}
