import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../errors.js';

export interface BookFile {
  readonly path: string;
  /** The path from the deepest folder that holds every argument: the same on any machine. */
  readonly label: string;
}

// Hidden files and Excel's lock files are not data.
const DATA_FILE = /^(?![.~]).*\.(csv|tsv|txt|prn|dat|json|jsonl|xlsx?|parquet)(\.gz)?$/i;

function filesIn(argument: string): string[] {
  const stats = statSync(argument, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return [argument];
  const names = readdirSync(argument, { withFileTypes: true }).filter((entry) => !entry.isDirectory() && DATA_FILE.test(entry.name));
  if (names.length === 0) throw new InputError(`The folder ${argument} holds no data file, such as a .csv. Name the files themselves.`);
  return names.map(({ name }) => join(argument, name)).sort();
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(resolve(paths[0]));
  const holds = (path: string): boolean => relative(folder, resolve(path)).split(sep)[0] !== '..';
  while (!paths.every(holds)) folder = dirname(folder);
  return folder;
}

/** The files that the arguments stand for, each once, and the arguments as a result records them. */
export function listFiles(args: readonly string[]): { files: BookFile[]; labels: string[] } {
  if (args.length === 0) throw new InputError('No input. Name a file or a folder, as in: tailcheck backtest prices.csv');
  const folder = commonFolder(args);
  const labelOf = (path: string): string => relative(folder, resolve(path)).replaceAll(sep, '/');
  const byLabel = new Map(args.flatMap(filesIn).map((path) => [labelOf(path), { path, label: labelOf(path) }]));
  return { files: [...byLabel.values()], labels: args.map(labelOf) };
}
