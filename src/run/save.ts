import { InputError } from '../core/errors.js';
import { noticeOfText } from '../core/notices/notice.js';
import type { ReportOptions } from '../core/options/report.js';
import { saveOptions } from '../core/options/save.js';
import { checkArgument, checkOptions } from '../core/options/schema.js';
import { custom, path, record } from '../core/options/values.js';
import { runInfoOf, type PublishedRun } from '../core/run-info.js';
import { csvCodec } from '../core/tables/csv.js';
import { assessed } from '../scoring/assessment/assess.js';
import { summariseBook, summariseSeries, type SeriesSummary } from '../scoring/book.js';
import { checkForecasts } from '../scoring/check-forecasts.js';
import type { ScoredSeries } from '../scoring/result.js';
import { ownPlanOf } from '../store/manifest.js';
import type { Manifest, SeriesEntry } from '../store/run-index.js';
import { seriesBytes } from '../store/run-result.js';
import { RunWriter } from '../store/run-writer.js';
import { tablePartIn } from '../store/table-files.js';
import { upgradedGiven } from '../store/upgrades/chain.js';
import { originOfCommand } from '../store/upgrades/from-format-2.js';
import { stageBookFront, stageSeries } from './study/stage.js';

/** The report's heading and notes, and whatever it should say of how the figures were made. */
export type SaveOptions = Omit<ReportOptions, 'level'> & Partial<Omit<PublishedRun, 'formatVersion' | 'version'>>;

/** What `loadRun` gives may be passed on whole as the options, so these of its fields are let through. */
const LOADED_FIELDS = { formatVersion: undefined, version: undefined, series: undefined, failures: undefined };

const iterable = custom(
  (given) => typeof given === 'object' && given !== null && Symbol.iterator in given,
  'a list of { forecasts, result }',
);

/** Writes a results folder, whole or not at all. `series` is read lazily, and more than one makes a book. */
export function saveRun(dir: string, series: Iterable<ScoredSeries>, given: SaveOptions = {}): void {
  checkArgument('dir', path, dir);
  checkArgument('series', iterable, series);
  const options = checkOptions(saveOptions, { ...checkArgument('options', record, given), ...LOADED_FIELDS }) as SaveOptions;
  const { command = 'None: made with the library', settings = {}, seed = 1, inputs = [], warnings: told = [], ...heading } = options;
  const warnings = told.map(noticeOfText);
  const run = { ...runInfoOf('library', [], settings, seed), command, origin: originOfCommand({ command, settings }), inputs, warnings };
  const iterator = series[Symbol.iterator]();
  let [current, following] = [iterator.next(), iterator.next()];
  const plan = ownPlanOf({ run, reportOptions: heading, format: 'csv', book: Boolean(current.done || !following.done) });
  const writer = new RunWriter(dir, plan, csvCodec);
  const entries: SeriesEntry[] = [];
  const summaries: SeriesSummary[] = [];
  try {
    for (let index = 0; !current.done; index++) {
      checkForecasts(current.value?.forecasts);
      checkArgument('series[].result', record, current.value.result);
      const { result, forecasts } = upgradedGiven(current.value);
      const scored = { result: assessed(result, forecasts, { ...heading, origin: run.origin }), forecasts };
      const entry = { name: scored.result.name, index, inputs, warnings };
      if (entries.some(({ name }) => name === entry.name)) {
        throw new InputError(`Two series are named "${entry.name}". Give each a name of its own.`);
      }
      const checksums = stageSeries(dir, plan, entry, scored);
      writer.add({ json: seriesBytes(scored.result), tables: tablePartIn(csvCodec, dir, plan, scored.forecasts), checksums });
      entries.push(entry);
      summaries.push(summariseSeries(scored.result));
      [current, following] = [following, iterator.next()];
    }
    const manifest: Manifest = { ...plan, series: entries, failures: [] };
    const summary = summariseBook(summaries, []);
    if (plan.book) stageBookFront(dir, manifest, summary);
    writer.finish(manifest, summary);
  } finally {
    writer.close();
  }
}
