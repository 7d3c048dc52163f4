// The work on one series. Forecasts hold functions, which cannot leave a thread, so all of it is done in one place.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { DEFAULT_METHODS } from '../../strategies/index.js';
import { settingsOf, type RollingOptions } from '../engine/options.js';
import { InputError } from '../errors.js';
import type { DatedForecasts } from '../forecasts.js';
import type { Gate, ScoringOptions, SeriesResult } from '../scoring/result.js';
import { failsGate, scoreSeries } from '../scoring/score.js';
import { loadCodec } from '../store/codecs.js';
import { savedFileOf } from '../store/layout.js';
import type { Failure, SeriesEntry } from '../store/manifest.js';
import { stagePart, type Part, type RunPlan } from '../store/part.js';
import type { InputFile } from '../store/run-info.js';
import { exactBytes, readSeriesFile, type SavedSeries, type ScoredSeries } from '../store/series-file.js';
import { stagingOf } from '../store/staging.js';
import { backtestSeries } from './backtest-series.js';
import type { SeriesInput } from './members.js';
import { backtestInGroups, methodGroups } from './split.js';
import { resolveMethods } from './user-strategies.js';

export interface BacktestSettings {
  readonly engine: Omit<RollingOptions, 'methods' | 'dates' | 'onProgress'> & { readonly methods?: readonly string[] };
  readonly scoring: ScoringOptions;
  readonly strategies: readonly (InputFile & { readonly path: string })[];
}

/** Returns to forecast and score, or forecasts to score. */
type Work =
  | { readonly input: SeriesInput; readonly settings: BacktestSettings }
  | { readonly forecasts: DatedForecasts; readonly scoring: ScoringOptions };

export interface Job extends Pick<SeriesEntry, 'inputs' | 'warnings'> {
  readonly work: Work;
}

export type Task = { readonly plan: RunPlan; readonly entry: SeriesEntry; readonly gate?: Gate } & (
  { readonly work: Work; readonly resume: boolean } | { readonly savedFile: string }
);

/** What a series has when it is not part of a book. */
interface Alone extends Pick<RollingOptions, 'onProgress'> {
  readonly threads?: number;
}

export interface Success {
  readonly part: Part;
  readonly resumed: boolean;
  readonly failsGate: boolean;
  /** Only for a run of one series. */
  readonly result?: SeriesResult;
}

export type Outcome = Success | { readonly failure: Failure };

export function failureOf(entry: SeriesEntry, error: unknown): Outcome {
  const badInput = error instanceof InputError;
  const message = error instanceof Error ? error.message : String(error);
  return { failure: { ...entry, error: badInput ? message : `Crashed: ${message}`, badInput } };
}

/** All that the numbers depend on, and nothing of where the files lie. */
function factsOf(work: Work): unknown {
  if ('forecasts' in work) return work;
  const { engine, scoring, strategies } = work.settings;
  const { name, unit, dates, returns } = work.input;
  return [
    engine.methods ?? DEFAULT_METHODS,
    strategies.map(({ sha256 }) => sha256),
    settingsOf(engine),
    scoring,
    name,
    unit,
    dates,
    returns,
  ];
}

/** The series as an interrupted or a finished run left it, if its data and settings were the same. */
function findFinished(dir: string, name: string, fingerprint: string): SavedSeries | undefined {
  for (const folder of [stagingOf(dir), dir]) {
    try {
      const saved = readSeriesFile(join(folder, savedFileOf(name)));
      if (saved.fingerprint === fingerprint) return saved;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

async function compute(work: Work, { threads = 1, onProgress }: Alone): Promise<ScoredSeries> {
  if ('forecasts' in work) return { result: scoreSeries(work.forecasts, work.scoring), forecasts: work.forecasts };
  const { input, settings } = work;
  const groups = methodGroups(input.returns.length, settings, threads);
  if (groups.length > 1) return backtestInGroups(input, settings, groups, onProgress);
  const methods = await resolveMethods(
    settings.engine.methods,
    settings.strategies.map(({ path }) => path),
    input.name,
  );
  return backtestSeries(input, { ...settings.engine, methods, onProgress }, settings.scoring);
}

async function seriesOf(task: Task, alone: Alone): Promise<{ series: SavedSeries; resumed: boolean }> {
  if ('savedFile' in task) return { series: readSeriesFile(task.savedFile), resumed: true };
  const { plan, entry, work, resume } = task;
  const fingerprint = createHash('sha256')
    .update(exactBytes([plan.run.version, factsOf(work)]))
    .digest('hex');
  const finished = resume ? findFinished(plan.dir, entry.name, fingerprint) : undefined;
  return { series: finished ?? { fingerprint, ...(await compute(work, alone)) }, resumed: finished !== undefined };
}

export async function runTask(task: Task, alone: Alone = {}): Promise<Success> {
  const { plan, entry, gate } = task;
  const { series, resumed } = await seriesOf(task, alone);
  const part = stagePart(plan, await loadCodec(plan.format), entry, series);
  return { part, resumed, failsGate: gate !== undefined && failsGate(series.result, gate), result: plan.book ? undefined : series.result };
}
