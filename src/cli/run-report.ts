import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { summariseBook, summariseSeries, type SeriesSummary } from '../book/summary.js';
import { InputError } from '../errors.js';
import { levelOf } from '../levels.js';
import { asOf } from '../report/as-of.js';
import { FORMATS, type Format, type Rendered } from '../report/formats.js';
import type { ReportOptions } from '../report/options.js';
import { reportOf, type Report } from '../report/report.js';
import { bookReportOf } from '../report/tables/book.js';
import { writeWhole } from '../store/atomic.js';
import { REPORT_FILE, reportFileOf, savedFileOf } from '../store/layout.js';
import { readManifest, type SeriesEntry } from '../store/manifest.js';
import { commandLine, type RunInfo } from '../store/run-info.js';
import { readSeriesFile } from '../store/series-file.js';
import { terminalText } from '../text.js';
import type { Arguments } from './flags.js';
import { warn } from './progress.js';
import { reportOptionsOf } from './report-options.js';

function readFont(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new InputError(`Cannot read the font ${path}. Check the path given to --font.`, { cause });
  }
}

function formatsOf(flag: unknown): string[] {
  const formats = new Set(
    String(flag)
      .toLowerCase()
      .split(',')
      .map((format) => format.trim()),
  );
  const unknown = [...formats].find((format) => !Object.hasOwn(FORMATS, format));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not a report format. Choose from: ${Object.keys(FORMATS).join(', ')}.`);
  return [...formats];
}

/** The second step of the command that reproduces the report, if this one changed what it says. */
function reportStep(argv: Arguments): string {
  const flags = ['as-of', 'level', 'title', 'entity', 'author', 'notes'].filter((flag) => argv[flag] !== undefined);
  const settings = flags.map((flag) => [flag, flag === 'notes' ? basename(String(argv[flag])) : String(argv[flag])]);
  return flags.length > 0 ? ` --out run && ${commandLine(['report', 'run'], Object.fromEntries(settings))}` : '';
}

function savedReport(argv: Arguments, run: RunInfo, { name, inputs, warnings }: SeriesEntry, options: ReportOptions): Report {
  const saved = readSeriesFile(join(String(argv.dir), savedFileOf(name)));
  const { result, forecasts } = argv['as-of'] === undefined ? saved : asOf(run, saved, String(argv['as-of']));
  return reportOf({ ...run, inputs, warnings }, result, forecasts, options);
}

export async function runReport(argv: Arguments): Promise<void> {
  const dir = String(argv.dir);
  const formats = formatsOf(argv.format);
  const manifest = readManifest(dir);
  const run = { ...manifest.run, command: manifest.run.command + reportStep(argv) };
  const level = argv.level === undefined ? undefined : levelOf(String(argv.level), '--level');
  const options = { ...manifest.reportOptions, ...(await reportOptionsOf(argv)), level };
  const entries = manifest.series.filter(({ name }) => argv.series === undefined || name === argv.series);
  if (entries.length === 0) {
    throw new InputError(
      `${dir} holds no such series. Choose from: ${manifest.series.map(({ name }) => name).join(', ') || 'none finished'}.`,
    );
  }
  const pdf = {
    author: options.author,
    font: argv.font === undefined ? undefined : readFont(String(argv.font)),
    lacking: new Set<string>(),
  };
  async function write(htmlFile: string, render: (format: Format) => Rendered): Promise<void> {
    for (const format of formats) {
      const path = join(dir, htmlFile.replace(/html$/, format));
      writeWhole(path, await render(FORMATS[format]));
      console.log(terminalText(path));
    }
  }

  const summaries: SeriesSummary[] = [];
  const failures: { name: string; error: string }[] = [];
  for (const entry of entries) {
    let report: Report;
    try {
      report = savedReport(argv, run, entry, options);
    } catch (error) {
      if (!(error instanceof InputError) || entries.length === 1) throw error;
      failures.push({ name: entry.name, error: error.message });
      continue;
    }
    summaries.push(summariseSeries(report.result));
    await write(manifest.book ? reportFileOf(entry.name) : REPORT_FILE, ({ series }) => series(report, pdf));
  }
  if (summaries.length === 0) throw new InputError(failures[0].error);
  if (manifest.book && argv.series === undefined) {
    const front = bookReportOf(run, summariseBook(summaries, [...manifest.failures, ...failures]), options);
    await write(REPORT_FILE, ({ book }) => book(front, pdf));
  }
  for (const { name, error } of failures) warn(`Failed: ${name}: ${error}`);
  if (failures.length > 0) process.exitCode = 2;
  const sample = [...pdf.lacking].slice(0, 10).join(' ');
  if (sample) warn(`Warning: the PDF's fonts lack ${sample}, so they are written as code points. Give --font a font that has them.`);
}
