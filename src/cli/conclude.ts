import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type { Notice } from '../core/notices/notice.js';
import { reportNotices } from '../core/notices/results.js';
import { terminalText } from '../core/writing/text.js';
import { TOTAL } from '../input/holdings/further-file.js';
import { renderBook, renderDesks } from '../report/terminal/book.js';
import { renderSeries, type SeriesScreen } from '../report/terminal/series.js';
import { prose } from '../report/terminal/table.js';
import type { RunOutcome } from '../run/study/collect.js';
import type { SeriesResult } from '../scoring/result.js';
import { REPORT_FILE, reportFileOf, RESULT_FILE, savedFileOf } from '../store/layout.js';
import { readFreshResult } from '../store/series-file.js';
import type { Display } from './display.js';
import { failureStatus } from './exit-status.js';
import { showWarning, tellRepeats, warnOnce } from './progress.js';

function exitStatus({ manifest: { failures }, failsGate }: RunOutcome): number {
  if (failures.length > 0) return failureStatus(failures);
  return failsGate ? 3 : 0;
}

const MOST_NAMED = 3;

export function warnAboutStale(warnings: readonly Notice[]): void {
  for (const warning of warnings.slice(0, MOST_NAMED)) showWarning(warning);
  if (warnings.length > MOST_NAMED) showWarning(reportNotices.moreStale(warnings.length - MOST_NAMED));
}

/** Given the results, it leaves out a warning that the screen repeats as its series' grave doubt. */
function warnAboutBook({ manifest, summary }: RunOutcome, resultOf?: (name: string) => SeriesResult): void {
  const doubted = new Set(summary.series.filter(({ graveDoubt }) => graveDoubt !== undefined).map(({ name }) => name));
  for (const { name, warnings } of manifest.series) {
    const told = warnings.length > 0 && doubted.has(name) ? resultOf?.(name).doubts.find(({ grave }) => grave) : undefined;
    for (const { code, message } of warnings) if (code !== told?.code) warnOnce(message, name);
  }
}

/** Prints a finished run and sets the exit status. */
export async function conclude(outcome: RunOutcome, dir: string, display: Display & SeriesScreen): Promise<void> {
  process.exitCode = exitStatus(outcome);
  const resultOf = (name: string): SeriesResult => readFreshResult(join(dir, savedFileOf(name)));
  if (outcome.manifest.book) warnAboutBook(outcome, display.json ? undefined : resultOf);
  tellRepeats();
  warnAboutStale(outcome.staleReports);
  if (display.json) {
    for await (const chunk of createReadStream(join(dir, RESULT_FILE))) await new Promise((done) => process.stdout.write(chunk, done));
    return;
  }
  const { book, run, series } = outcome.manifest;
  const hasDesks = book && (run.settings.positions ?? run.settings.scenarios) !== undefined && series.some(({ name }) => name === TOTAL);
  if (hasDesks) console.log(renderDesks(outcome.summary, resultOf, display));
  else console.log(book ? renderBook(outcome.summary, resultOf, display.verbose) : renderSeries(outcome.series[0].result, display));
  const hints = prose([
    outcome.failsGate && 'The run fails the gate that --fail-on sets.',
    !display.verbose && `--verbose shows ${book && !hasDesks ? 'every series and method' : 'every level and test'}.`,
  ]);
  const ofTotal = hasDesks ? [`Report on the total: ${join(dir, reportFileOf(TOTAL))}`] : [];
  console.log(['', ...hints, ...ofTotal, `Report: ${join(dir, REPORT_FILE)}`].map(terminalText).join('\n'));
}
