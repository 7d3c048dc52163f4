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

/** A series that is named but not yet read. Reading it may fail without harm to the others. */
export interface Named<Content> {
  readonly name: string;
  read(): Content;
}

/** A file that cannot be opened counts as one series, which fails when it is read. */
async function openOrFail<Content>(file: BookFile, open: (file: BookFile) => Promise<Named<Content>[]>): Promise<Named<Content>[]> {
  try {
    return await open(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const read = (): never => {
      throw error;
    };
    return [{ name: file.label.replace(/\.\w+$/, ''), read }];
  }
}

/** Every series of every file under a name of its own. One file is open at a time. */
export async function* eachNamed<Content>(
  files: readonly BookFile[],
  open: (file: BookFile) => Promise<Named<Content>[]>,
): AsyncGenerator<Named<Content> & { readonly file: string }> {
  const taken = new Set<string>();
  for (const file of files) {
    for (const { name: given, read } of await openOrFail(file, open)) {
      const name = taken.has(given) ? `${given} (${file.label})` : given;
      taken.add(name);
      yield { name, file: file.label, read };
    }
  }
}
