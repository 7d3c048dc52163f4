import { join } from 'node:path';
import { summariseSeries, type SeriesSummary } from '../book/summary.js';
import { renderReportHtml } from '../report/html.js';
import { reportOf } from '../report/report.js';
import { writeWhole } from './atomic.js';
import { toJson } from './json.js';
import { REPORT_FILE, reportFileOf, savedFileOf } from './layout.js';
import type { Manifest, SeriesEntry } from './manifest.js';
import { writeSeriesFile, type SavedSeries } from './series-file.js';
import { stagingOf } from './staging.js';
import { TABLES, type TableCodec } from './tables.js';

/** What is known of a run before its first series. It can be sent to another thread. */
export interface RunPlan extends Omit<Manifest, 'roster' | 'series' | 'failures'> {
  readonly dir: string;
}

/** A series' share of the files that all series have in common. It can be sent between threads. */
export interface Part {
  readonly entry: SeriesEntry;
  readonly summary: SeriesSummary;
  readonly json: string;
  /** By table. */
  readonly rows: readonly unknown[];
}

/** Stages the files that belong to this series alone, and renders the rest. */
export function stagePart(plan: RunPlan, codec: TableCodec, entry: SeriesEntry, series: SavedSeries): Part {
  const staging = stagingOf(plan.dir);
  const { result, forecasts } = series;
  const run = { ...plan.run, inputs: entry.inputs, warnings: entry.warnings };
  const report = renderReportHtml(reportOf(run, result, forecasts, plan.reportOptions));
  writeSeriesFile(join(staging, savedFileOf(entry.name)), series);
  writeWhole(join(staging, plan.book ? reportFileOf(entry.name) : REPORT_FILE), report);
  return { entry, summary: summariseSeries(result), json: toJson(result), rows: TABLES.map((table) => codec.rows(table, forecasts)) };
}
