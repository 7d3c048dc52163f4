import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder of a built release: the one that is given, or else one built from this repository's history and removed at exit. */
export function builtRelease(commit, given) {
  if (given) return resolve(given);
  const folder = mkdtempSync(join(tmpdir(), 'tailcheck-release-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  console.error(`Building the release ${commit}. --release names one that is already built.`);
  execSync(`git clone -q . "${folder}"`);
  execSync(`git checkout -q ${commit} && npm ci`, { cwd: folder, stdio: 'pipe' });
  return folder;
}
