// Reads, scores and saves each desk in turn, so that memory does not grow with the number of files.
import type { BookFile } from '../book/files.js';
import { failureOf, type Outcome } from '../book/task.js';
import { writeBook, type OnSeries, type RunOutcome } from '../book/write-book.js';
import { InputError } from '../errors.js';
import type { DatedForecasts } from '../forecasts.js';
import type { ReadOptions } from '../input/read.js';
import type { Gate, ScoringOptions } from '../scoring/result.js';
import { failsGate, scoreSeries } from '../scoring/score.js';
import { loadCodec } from '../store/codecs.js';
import type { SeriesEntry } from '../store/manifest.js';
import { stagePart, type RunPlan } from '../store/part.js';
import type { ScoredSeries } from '../store/series-file.js';
import { warningsOf } from './checks.js';
import { desksOf, type Desk } from './desks.js';
import { checkOptions, type EvaluateOptions } from './options.js';
import { readForecastFile } from './read-file.js';

export interface Evaluation {
  readonly plan: Omit<RunPlan, 'book'>;
  readonly reading: ReadOptions;
  readonly columns: EvaluateOptions;
  readonly scoring: ScoringOptions;
  readonly gate?: Gate;
  /** A lone desk calls the first once it is read; a book calls the second after each desk. */
  readonly onInput?: (description: string, warnings: readonly string[]) => void;
  readonly onSeries?: OnSeries;
}

type FiledDesk = Desk & Pick<SeriesEntry, 'inputs' | 'warnings'>;

/** A file that cannot be read counts as one desk, which fails when it is read. */
async function desksOfFile({ path, label }: BookFile, { reading, columns: options }: Evaluation): Promise<FiledDesk[]> {
  try {
    const columns = await readForecastFile(path, reading);
    const inputs = [{ file: label, sha256: columns.source.sha256 }];
    return desksOf(columns, options).map((desk) => ({ ...desk, inputs, warnings: columns.warnings }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const read = (): DatedForecasts => {
      throw error;
    };
    return [{ name: label.replace(/\.\w+$/, ''), description: label, inputs: [], warnings: [], read }];
  }
}

/** Alone, a bad desk throws; in a book it is recorded and the rest finish. */
export async function runEvaluation(files: readonly BookFile[], evaluation: Evaluation): Promise<RunOutcome> {
  const { scoring, gate, onInput, onSeries } = evaluation;
  checkOptions(evaluation.columns);
  const firstDesks = await desksOfFile(files[0], evaluation);
  const plan = { ...evaluation.plan, book: files.length > 1 || firstDesks.length > 1 };
  const codec = await loadCodec(plan.format);

  function score(desk: FiledDesk, named: SeriesEntry): { entry: SeriesEntry; series: ScoredSeries } {
    const forecasts = { ...desk.read(), name: named.name };
    const warnings = [...desk.warnings, ...warningsOf(forecasts)];
    if (!plan.book) onInput?.(desk.description, warnings);
    return { entry: { ...named, warnings }, series: { forecasts, result: scoreSeries(forecasts, scoring) } };
  }

  function outcomeOf(desk: FiledDesk, named: SeriesEntry): Outcome {
    try {
      const { entry, series } = score(desk, named);
      const failed = gate !== undefined && failsGate(series.result, gate);
      return {
        part: stagePart(plan, codec, entry, series),
        resumed: false,
        failsGate: failed,
        result: plan.book ? undefined : series.result,
      };
    } catch (error) {
      if (plan.book && error instanceof InputError) return failureOf(named, error);
      throw error;
    }
  }

  async function* outcomes(): AsyncGenerator<Outcome> {
    const taken = new Set<string>();
    for (const file of files) {
      for (const desk of file === files[0] ? firstDesks : await desksOfFile(file, evaluation)) {
        const name = taken.has(desk.name) ? `${desk.name} (${file.label})` : desk.name;
        yield outcomeOf(desk, { name, index: taken.size, inputs: desk.inputs, warnings: [] });
        taken.add(name);
      }
    }
  }
  return writeBook(plan, outcomes(), plan.book ? onSeries : undefined);
}
