import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkStrategy, DEFAULT_METHODS } from '../../strategies/index.js';
import type { RollingOptions } from '../engine/options.js';
import { InputError } from '../errors.js';
import type { InputFile } from '../store/run-info.js';

export function strategyFile(path: string): InputFile {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`--strategy ${path}: no such file. Give the module's path.`);
  return { file: basename(path), sha256: createHash('sha256').update(readFileSync(path)).digest('hex') };
}

async function loadStrategy(path: string, series: string): Promise<ReturnType<typeof checkStrategy>> {
  let module: { default?: unknown };
  try {
    // A copy for each series, so that state kept in the module cannot make results depend on the thread.
    module = await import(`${pathToFileURL(resolve(path)).href}?series=${encodeURIComponent(series)}`);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new InputError(`--strategy ${path} did not load: ${reason}. It must be a JavaScript module with a default export.`, { cause });
  }
  return checkStrategy(module.default, path);
}

/** The named methods, then the users' modules. `names` may mention a module's strategy to set its place. */
export async function resolveMethods(
  names: readonly string[] = DEFAULT_METHODS,
  paths: readonly string[] = [],
  series: string = '',
): Promise<NonNullable<RollingOptions['methods']>> {
  const strategies = await Promise.all(paths.map((path) => loadStrategy(path, series)));
  return [...names.filter((name) => !strategies.some((strategy) => strategy.name === name)), ...strategies];
}
