import { eachNamed, type BookFile } from '../book/files.js';
import type { Candidate } from '../book/members.js';
import type { DatedForecasts } from '../forecasts.js';
import type { ReadOptions } from '../input/read.js';
import type { SeriesEntry } from '../store/manifest.js';
import { warningsOf } from './checks.js';
import { desksOf } from './desks.js';
import type { EvaluateOptions } from './options.js';
import { readForecastFile } from './read-file.js';

/** A desk ready for scoring. */
export interface DeskInput extends Pick<SeriesEntry, 'inputs' | 'warnings'> {
  readonly description: string;
  readonly forecasts: DatedForecasts;
}

/** Every desk of every file. */
export async function* deskCandidates(
  files: readonly BookFile[],
  reading: ReadOptions,
  options: EvaluateOptions,
): AsyncGenerator<Candidate<DeskInput>> {
  const desks = eachNamed(files, async ({ path, label }) => {
    const columns = await readForecastFile(path, reading);
    const inputs = [{ file: label, sha256: columns.source.sha256 }];
    return desksOf(columns, options).map(({ name, description, read }) => ({
      name,
      read(): DeskInput {
        const forecasts = read();
        return { description, inputs, forecasts, warnings: [...columns.warnings, ...warningsOf(forecasts)] };
      },
    }));
  });
  for await (const { name, read } of desks) {
    const prepare = (): DeskInput => {
      const input = read();
      return { ...input, forecasts: { ...input.forecasts, name } };
    };
    yield { name, prepare };
  }
}
