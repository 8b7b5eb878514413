import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support';

/** The last release. After the next one, change this and empty `corrections.ts`. */
export const LAST_RELEASE = 'b559fce';

/** Builds a commit from the git history, once, and returns its folder. */
export function buildOf(commit) {
  const folder = join(ROOT, 'build/releases', commit);
  // A build writes this file last.
  if (existsSync(join(folder, 'dist/hookrail.min.js'))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execSync(`git archive ${commit} | tar -x -C "${folder}"`, { cwd: ROOT });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  execSync('npm run build', { cwd: folder });
  return folder;
}
