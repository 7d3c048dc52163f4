import { join } from 'node:path';
import { summariseBook, type BookSummary, type SeriesSummary } from '../book/summary.js';
import { InputError } from '../errors.js';
import { renderBookHtml } from '../report/book-html.js';
import { bookReportOf } from '../report/tables/book.js';
import { writeWhole } from './atomic.js';
import { GrowingFile } from './growing-file.js';
import { toJson } from './json.js';
import { MANIFEST_FILE, REPORT_FILE, reportFileOf, RESULT_FILE, savedFileOf } from './layout.js';
import { readManifest, type Failure, type Manifest, type SeriesEntry } from './manifest.js';
import type { Part, RunPlan } from './part.js';
import type { RunInfo } from './run-info.js';
import { discardStaging, openStaging, publish, stagingOf } from './staging.js';
import { TABLES, type TableCodec } from './tables.js';

const filesOf = ({ series, book, format }: Manifest): string[] => [
  ...series.flatMap(({ name }) => (book ? [savedFileOf(name), reportFileOf(name)] : [savedFileOf(name)])),
  ...TABLES.map(({ name }) => `${name}.${format}`),
  REPORT_FILE,
  MANIFEST_FILE,
  RESULT_FILE,
];

/** The files of the run now in the folder, with the reports drawn from it, which would contradict a new run. */
function earlierFiles(dir: string): string[] {
  try {
    const manifest = readManifest(dir);
    const reports = manifest.book ? [REPORT_FILE, ...manifest.series.map(({ name }) => reportFileOf(name))] : [REPORT_FILE];
    return [...filesOf(manifest), ...reports.flatMap((file) => ['pdf', 'xlsx', 'md'].map((format) => file.replace(/html$/, format)))];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Streams the series of a run to disk in the order they are added, keeping only a summary of each. */
export class RunWriter {
  private readonly files: GrowingFile[] = [];
  private readonly tables: ReturnType<TableCodec['open']>[];
  private readonly result: GrowingFile;
  private readonly series: SeriesEntry[] = [];
  private readonly summaries: SeriesSummary[] = [];
  private readonly failures: Failure[] = [];

  constructor(
    private readonly plan: RunPlan,
    codec: TableCodec,
  ) {
    openStaging(plan.dir);
    this.tables = TABLES.map((table) => {
      const file = this.open(`${table.name}.${codec.format}`);
      return codec.open(table, (data) => file.append(data));
    });
    const { formatVersion, version, command, settings, seed } = plan.run;
    this.result = this.open(RESULT_FILE);
    this.result.append(`${toJson({ formatVersion, version, command, settings, seed, shard: plan.shard }).slice(0, -2)},\n  "series": [`);
  }

  add(part: Part): void {
    this.result.append(`${this.series.length > 0 ? ',' : ''}\n    ${part.json.replaceAll('\n', '\n    ')}`);
    this.tables.forEach((table, i) => table.append(part.rows[i]));
    this.series.push(part.entry);
    this.summaries.push(part.summary);
  }

  fail(failure: Failure): void {
    this.failures.push(failure);
  }

  /** Replaces the earlier results, if any. */
  finish({ inputs, warnings }: Pick<RunInfo, 'inputs' | 'warnings'>, roster?: string): BookSummary {
    const { dir, reportOptions, format, book, shard } = this.plan;
    const run = { ...this.plan.run, inputs, warnings };
    const summary = summariseBook(this.summaries, this.failures);
    const ending = { book: book ? summary.methods : undefined, failures: summary.failures, inputs, warnings };
    this.result.append(`\n  ],${toJson(ending).slice(1)}\n`);
    for (const table of this.tables) table.end?.();
    for (const file of this.files) file.finish();
    if (book) writeWhole(join(stagingOf(dir), REPORT_FILE), renderBookHtml(bookReportOf(run, summary, reportOptions)));
    const manifest: Manifest = { run, reportOptions, format, book, shard, roster, series: this.series, failures: this.failures };
    writeWhole(join(stagingOf(dir), MANIFEST_FILE), toJson(manifest));
    publish(dir, filesOf(manifest), earlierFiles(dir));
    return summary;
  }

  /** Leaves the earlier results as they were. After `finish` it does nothing. */
  abandon(): void {
    for (const file of this.files) file.close();
    discardStaging(this.plan.dir);
  }

  private open(name: string): GrowingFile {
    const file = new GrowingFile(join(stagingOf(this.plan.dir), name));
    this.files.push(file);
    return file;
  }
}
