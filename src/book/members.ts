import { openSource, type ReadOptions } from '../input/read.js';
import { toReturns } from '../input/returns.js';
import type { Series } from '../input/series.js';
import type { SeriesEntry } from '../store/manifest.js';
import { eachNamed, type BookFile, type Named } from './files.js';

export type ReturnsKind = NonNullable<ReadOptions['returns']>;

export type Member = Named<Series> & { readonly file: string };

/** A series ready for the engine. */
export interface SeriesInput extends Omit<SeriesEntry, 'index'> {
  readonly description: string;
  readonly unit?: string;
  readonly dates: readonly string[];
  readonly returns: Float64Array;
  /** Whether the values are relative changes, which a position turns into money. */
  readonly relative: boolean;
}

export interface Candidate<Input = SeriesInput> {
  readonly name: string;
  prepare(): Input;
}

export const membersOf = (files: readonly BookFile[], options: ReadOptions): AsyncGenerator<Member> =>
  eachNamed(files, async ({ path }) => {
    const source = await openSource(path, options);
    return source.names.map((name) => ({ name, read: () => source.series(name) }));
  });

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
