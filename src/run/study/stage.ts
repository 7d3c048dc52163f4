// Draws the pages that a results folder holds, since the store draws nothing.
import { join } from 'node:path';
import { runOfSeries } from '../../core/run-info.js';
import { renderBookHtml } from '../../report/html/book-html.js';
import { pagePieces } from '../../report/html/page.js';
import { reportPageOf } from '../../report/html/series-html.js';
import { reportOf } from '../../report/report.js';
import { bookReportOf } from '../../report/sections/book.js';
import type { BookSummary } from '../../scoring/book.js';
import { writeWhole } from '../../store/atomic.js';
import { REPORT_FILE, reportFileOf, savedFileOf, stagingOf } from '../../store/layout.js';
import type { Manifest, RunPlan, SeriesEntry } from '../../store/run-index.js';
import { writeSeriesFile, type SavedSeries } from '../../store/series-file.js';
import type { Checksums } from '../../store/table-files.js';

/** Stages the files that belong to this series alone, and gives the checksum of the one that holds its figures. */
export function stageSeries(dir: string, plan: RunPlan, entry: SeriesEntry, series: SavedSeries): Checksums {
  const staging = stagingOf(dir);
  const { result, forecasts } = series;
  const run = { ...runOfSeries(plan.run, [entry]), inputs: entry.inputs, warnings: entry.warnings };
  const page = reportPageOf(reportOf(run, result, forecasts, plan.reportOptions));
  const checksum = writeSeriesFile(join(staging, savedFileOf(entry.name)), series);
  writeWhole(join(staging, plan.book ? reportFileOf(entry.name) : REPORT_FILE), pagePieces(page));
  return { [savedFileOf(entry.name)]: checksum };
}

export function stageBookFront(dir: string, { run, reportOptions }: Manifest, summary: BookSummary): void {
  writeWhole(join(stagingOf(dir), REPORT_FILE), renderBookHtml(bookReportOf(run, summary, reportOptions, reportFileOf)));
}
