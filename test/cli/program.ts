// Runs the built command in a scratch folder.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';

export const PROGRAM = resolve('dist/src/cli/main.js');
export const scratch = mkdtempSync(join(tmpdir(), 'tailcheck-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A window and tests small enough for a run to take a moment. */
export const QUICK = ['--window', '250', '--methods', 'garch-evt,hs', '--levels', '0.95,0.99', '--simulations', '199'];

export const attempt = (args: readonly string[], env: Record<string, string> = {}): SpawnSyncReturns<string> =>
  spawnSync(process.execPath, [PROGRAM, ...args], { cwd: scratch, encoding: 'utf8', env: { ...process.env, ...env }, maxBuffer: 2 ** 28 });

export function succeed(...args: string[]): string {
  const { status, stdout, stderr } = attempt(args);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function put(path: string, text: string): string {
  mkdirSync(dirname(join(scratch, path)), { recursive: true });
  writeFileSync(join(scratch, path), text);
  return path;
}

export const read = (path: string): string => readFileSync(join(scratch, path), 'utf8');

/** For tables without quoted cells. */
export function rowsOf(text: string): Record<string, string>[] {
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

/** Real dated returns: a stretch of BMW as CSV. */
export function bmwCsv(from: number, days: number): string {
  const [header, ...lines] = readFileSync('datasets/bmw.csv', 'utf8').trim().split('\n');
  return [header, ...lines.slice(from, from + days), ''].join('\n');
}

/** The hash of every file under a folder, but for an unfinished run's. */
export function snapshot(dir: string): Record<string, string> {
  const paths = readdirSync(join(scratch, dir), { recursive: true, encoding: 'utf8' }).filter((path) => !path.startsWith('.partial'));
  const files = paths.filter((path) => statSync(join(scratch, dir, path)).isFile());
  return Object.fromEntries(
    files.map((path) => [
      path,
      createHash('sha256')
        .update(readFileSync(join(scratch, dir, path)))
        .digest('hex'),
    ]),
  );
}
