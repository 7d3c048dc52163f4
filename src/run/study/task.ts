// The work on one series. Forecasts hold functions, which cannot leave a thread, so all of it is done in one place.
import { join } from 'node:path';
import { InputError } from '../../core/errors.js';
import { checkModel } from '../../core/options/report.js';
import type { Gate } from '../../core/options/scoring.js';
import { runStepsInTurns, type Step } from '../../core/steps.js';
import { settingsOf } from '../../engine/settings.js';
import { withStrategies } from '../../forecasting/plan.js';
import type { News, SeriesUpdate } from '../../scoring/changes.js';
import { recipeOnRecord, type Joining } from '../../pipeline/record/update-subject.js';
import { scoreSubject, type Recipe } from '../../pipeline/score-subject.js';
import type { Subject } from '../../pipeline/subject.js';
import { withoutLaws } from '../../pipeline/without-laws.js';
import { assessed } from '../../scoring/assessment/assess.js';
import { summariseSeries, type SeriesSummary } from '../../scoring/book.js';
import type { ScoredSeries } from '../../scoring/result.js';
import { failsGate } from '../../scoring/score.js';
import { tablePartOf } from '../../store/codecs.js';
import { savedFileOf, stagingOf } from '../../store/layout.js';
import type { RunPlan, SeriesEntry } from '../../store/run-index.js';
import { seriesBytes } from '../../store/run-result.js';
import type { Part } from '../../store/run-writer.js';
import { exactDigest, readSeriesFile, type SavedSeries } from '../../store/series-file.js';
import type { TablePart } from '../../store/table-files.js';
import { withMemoryRemedy } from '../threads/machine.js';
import { loadStrategies, type StrategyModule } from '../user-strategies.js';
import { outcomeOfUpdate, readEarlier } from './earlier.js';
import { stageSeries } from './stage.js';

interface Destination {
  readonly plan: RunPlan;
  /** The results folder. Without one, the series is kept in memory. */
  readonly dir?: string;
  readonly entry: SeriesEntry;
  readonly gate?: Gate | 'exception';
  /** Set by an update, which tells what has changed. */
  readonly isUpdate?: boolean;
}

export interface ScoringTask extends Destination {
  readonly subject: Subject;
  readonly recipe: Recipe;
  readonly modules: readonly StrategyModule[];
  readonly resume: boolean;
  /** The series on record that this one carries on. */
  readonly earlier?: Joining & { readonly savedFile: string };
}

/** A series to score, or one that is saved and stays as it is. */
export type Task = ScoringTask | (Destination & { readonly savedFile: string });

export interface Success {
  readonly entry: SeriesEntry;
  readonly summary: SeriesSummary;
  readonly resumed: boolean;
  readonly failsGate: boolean;
  readonly update?: SeriesUpdate;
  /** For a run with a folder. */
  readonly part?: Part;
  /** For a run without one, and for a lone series. */
  readonly series?: ScoredSeries;
}

/** A digest of all that the numbers depend on, and of nothing about where the files lie. */
function fingerprintOf({ plan, subject, recipe, modules }: ScoringTask): string {
  const data = { ...subject, description: undefined, inputs: undefined, warnings: undefined, kept: undefined };
  // A strategy in memory has no name here, so its results are never taken for those of another.
  const settings = {
    ...recipe,
    methods: recipe.methods?.map((method) => (typeof method === 'string' ? method : null)),
    engine: settingsOf(recipe.engine),
  };
  const facts = [plan.build, modules.flatMap(({ inputs }) => inputs.map(({ sha256 }) => sha256)), settings, data];
  return exactDigest(facts);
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

interface Scored extends SavedSeries {
  /** The result on record before, and what has been found since. */
  readonly before?: ScoredSeries['result'];
  readonly news?: News;
  /** The daily tables, if another thread is making them. */
  readonly tables?: Promise<TablePart>;
}

export type Scorer = (task: ScoringTask) => Promise<Scored>;

export async function scoreOnThisThread(task: ScoringTask, signal?: AbortSignal, onStep?: (step: Step) => void): Promise<Scored> {
  const { subject, modules, entry, plan } = task;
  const given = { ...task.recipe, methods: withStrategies(task.recipe.methods, await loadStrategies(modules, entry.name)) };
  const earlier = task.earlier && { ...task.earlier, ...readEarlier(task.earlier.savedFile, plan) };
  const recipe = earlier ? recipeOnRecord(given, earlier.forecasts, subject) : given;
  try {
    return { ...(await runStepsInTurns(scoreSubject(subject, recipe, earlier), signal, onStep)), before: earlier?.result };
  } catch (error) {
    throw withMemoryRemedy(error);
  }
}

async function seriesOf(task: Task, score: Scorer): Promise<{ series: Scored; resumed: boolean }> {
  if ('savedFile' in task) return { series: readSeriesFile(task.savedFile), resumed: true };
  // A record that has been carried on is not what a whole run on the same data would give.
  if (task.dir === undefined || task.earlier) return { series: await score(task), resumed: false };
  const fingerprint = task.isUpdate ? undefined : fingerprintOf(task);
  const finished = fingerprint && task.resume ? findFinished(task.dir, task.entry.name, fingerprint) : undefined;
  return { series: finished ?? { fingerprint, ...(await score(task)) }, resumed: finished !== undefined };
}

async function stagedPartOf(dir: string, plan: RunPlan, entry: SeriesEntry, series: Scored): Promise<Part> {
  const checksums = stageSeries(dir, plan, entry, series);
  const json = seriesBytes(series.result);
  return { json, checksums, tables: await (series.tables ?? tablePartOf({ dir, plan, forecasts: series.forecasts })) };
}

export async function runTask(task: Task, score: Scorer = scoreOnThisThread): Promise<Success> {
  const { plan, dir, gate } = task;
  const { series, resumed } = await seriesOf(task, score);
  const { forecasts } = series;
  if (gate === 'assessment')
    checkModel(
      plan.reportOptions.model,
      forecasts.methods.map(({ method }) => method),
    );
  const result = assessed(series.result, forecasts, { ...plan.reportOptions, origin: plan.run.origin });
  const updated = task.isUpdate ? outcomeOfUpdate(task, { ...series, result }) : undefined;
  const entry = updated?.entry ?? task.entry;
  return {
    entry,
    resumed,
    summary: summariseSeries(result),
    failsGate: gate === 'exception' ? updated!.failsOnException : gate !== undefined && failsGate(result, gate),
    update: updated?.update,
    part: dir === undefined ? undefined : await stagedPartOf(dir, plan, entry, { ...series, result }),
    series: dir === undefined || !plan.book ? { result, forecasts: withoutLaws(forecasts) } : undefined,
  };
}
