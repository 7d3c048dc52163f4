import { InputError } from '../errors.js';
import { openSource, type ReadOptions } from '../input/read.js';
import { toReturns } from '../input/returns.js';
import type { Series } from '../input/series.js';
import type { SeriesEntry } from '../store/manifest.js';
import type { BookFile } from './files.js';

export type ReturnsKind = NonNullable<ReadOptions['returns']>;

/** A series that is named but not yet read. Reading it may fail without harm to the others. */
export interface Member {
  readonly name: string;
  readonly file: string;
  read(): Series;
}

/** A series ready for the engine. */
export interface SeriesInput extends Omit<SeriesEntry, 'index'> {
  readonly description: string;
  readonly unit?: string;
  readonly dates: readonly string[];
  readonly returns: Float64Array;
  /** Whether the values are relative changes, which a position turns into money. */
  readonly relative: boolean;
}

export interface Candidate {
  readonly name: string;
  prepare(): SeriesInput;
}

async function membersOfFile({ path, label }: BookFile, options: ReadOptions): Promise<Member[]> {
  try {
    const source = await openSource(path, options);
    return source.names.map((name) => ({ name, file: label, read: () => source.series(name) }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const read = (): never => {
      throw error;
    };
    return [{ name: label.replace(/\.\w+$/, ''), file: label, read }];
  }
}

/** Every series of every file under a name of its own. One file is open at a time. */
export async function* membersOf(files: readonly BookFile[], options: ReadOptions): AsyncGenerator<Member> {
  const taken = new Set<string>();
  for (const file of files) {
    for (const member of await membersOfFile(file, options)) {
      const name = taken.has(member.name) ? `${member.name} (${file.label})` : member.name;
      taken.add(name);
      yield { ...member, name };
    }
  }
}

export const isRelative = ({ kind }: Series, returns?: ReturnsKind): boolean =>
  kind === 'returns' || (kind === 'prices' && returns !== 'diff');

function unitOf({ kind }: Series, returns: ReturnsKind = 'log'): string | undefined {
  if (kind !== 'prices') return kind === 'returns' ? 'returns as given' : undefined;
  return returns === 'diff' ? 'price changes' : `${returns} returns`;
}

export async function* candidatesOf(members: AsyncIterable<Member>, returns?: ReturnsKind): AsyncGenerator<Candidate> {
  for await (const { name, file, read } of members) {
    const prepare = (): SeriesInput => {
      const series = read();
      const { description, warnings, source } = series;
      const inputs = [{ file, sha256: source.sha256 }];
      const [unit, relative] = [unitOf(series, returns), isRelative(series, returns)];
      return { name, description, warnings, inputs, unit, relative, ...toReturns(series, { returns }) };
    };
    yield { name, prepare };
  }
}
