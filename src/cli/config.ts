import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Argv } from 'yargs';

const PATH_KEYS = ['files', 'strategy', 'notes', 'out'];

/** yargs reports a returned error as bad usage, and would hide the message of a thrown one. */
function readConfig(path: string): object {
  let config: unknown;
  try {
    config = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    return new Error(`--config cannot read ${path} as JSON: ${(error as Error).message}`);
  }
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    return new Error(`--config ${path} must hold one object, such as { "files": ["prices.csv"], "window": 500 }.`);
  }
  const locate = (value: unknown): unknown => (Array.isArray(value) ? value.map(locate) : resolve(dirname(path), String(value)));
  const given = Object.entries(config).filter(([, value]) => value !== null);
  return Object.fromEntries(
    given.map(([key, value]) => [key === 'files' ? 'config-files' : key, PATH_KEYS.includes(key) ? locate(value) : value]),
  );
}

/** Adds `--config`. Paths in the file are relative to it. Its `files` go by another name, so that arguments replace them. */
export const withConfig = (yargs: Argv): Argv =>
  yargs
    .positional('files', { type: 'string', describe: 'Files, or folders of them; a file may hold many series' })
    .option('config-files', { type: 'string', hidden: true })
    .config('config', 'A JSON file of settings by flag name; flags override it', readConfig);

export function filesOf(argv: Readonly<Record<string, unknown>>): string[] {
  const typed = (argv.files ?? []) as string[];
  return typed.length > 0 ? typed : [argv['config-files'] ?? []].flat().map(String);
}
