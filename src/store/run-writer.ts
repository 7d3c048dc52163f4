import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors.js';
import type { Notice } from '../core/notices/notice.js';
import { reportNotices } from '../core/notices/results.js';
import { tablesOf, type TableCodec } from '../core/tables/daily-tables.js';
import type { BookSummary } from '../scoring/book.js';
import { entryAt, writeWhole } from './atomic.js';
import { sealedText } from './checksums.js';
import { ifPossible } from './disk-error.js';
import { drawnReportsOf, keepUncertainReports } from './drawn-reports.js';
import { GrowingFile } from './growing-file.js';
import { DRAWN_FILE, MANIFEST_FILE, RESULT_FILE } from './layout.js';
import { filesOf, manifestIn, pagesOf } from './manifest.js';
import { checkReplaceable } from './ownership.js';
import type { Manifest, RunPlan } from './run-index.js';
import { closingText, openingText } from './run-result.js';
import { Staging } from './staging.js';
import { TableFiles, type Checksums, type TablePart } from './table-files.js';

/** A series' share of the files that all series have in common. It can be sent between threads. */
export interface Part {
  /** Its `seriesBytes`. */
  readonly json: Uint8Array;
  readonly tables: TablePart;
  /** Of the series' own files, which are staged. */
  readonly checksums: Checksums;
}

const recordInTheWay = (dir: string): InputError =>
  new InputError(
    (option) =>
      `${dir} holds a daily record, which a new run could not give again. Nothing was replaced. ` +
      `Carry it on with update; or give another ${option('out')}, or delete the folder.`,
  );

/** Streams the series of a run to disk in the order they are added. */
export class RunWriter {
  private readonly tableNames: readonly string[];
  /** Of a book. */
  private readonly tableFiles: TableFiles | undefined;
  private readonly checksums: Record<string, string> = {};
  private readonly result: GrowingFile;
  private isEmpty: boolean = true;

  /** `inputs` are the paths that the run reads. A folder that cannot take the run is refused here, before the work. */
  constructor(
    readonly dir: string,
    plan: RunPlan,
    codec: TableCodec,
    private readonly inputs: readonly string[] = [],
    private readonly staging: Staging = new Staging(dir),
  ) {
    try {
      if (!plan.updated && manifestIn(dir)?.updated) throw recordInTheWay(dir);
      this.tableNames = tablesOf(plan.run.settings).map(({ name }) => name);
      this.leftoversAfter(filesOf({ ...plan, tables: this.tableNames, series: [] }));
      this.tableFiles = plan.book ? new TableFiles(dir, plan, codec) : undefined;
      this.result = new GrowingFile(join(staging.folder, RESULT_FILE));
      this.result.append(openingText(plan));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  add(part: Part): void {
    if (!this.isEmpty) this.result.append(',');
    this.result.append(part.json);
    this.tableFiles?.append(part.tables.rows);
    Object.assign(this.checksums, part.checksums, part.tables.checksums);
    this.isEmpty = false;
  }

  /** Replaces the earlier results, if any. The reports must be staged by now. Tells of each earlier report that was kept. */
  finish(described: Manifest, summary: BookSummary): Notice[] {
    const manifest = { ...described, tables: this.tableNames };
    this.result.append(closingText(manifest, summary));
    Object.assign(this.checksums, this.tableFiles?.finish(), { [RESULT_FILE]: this.result.finish() });
    const move = filesOf(manifest);
    // The pages are left out, since `report` draws them again.
    const unsealed = new Set([MANIFEST_FILE, ...pagesOf(manifest)]);
    const sealed = move.filter((file) => !unsealed.has(file));
    const checksums = Object.fromEntries(sealed.map((file) => [file, this.checksums[file]]));
    const text = sealedText({ ...manifest, checksums });
    if (manifest.updated && this.holdsAlready(text, move)) return [];
    writeWhole(join(this.staging.folder, MANIFEST_FILE), text);
    const { remove, kept } = this.leftoversAfter(move);
    const aboutCopies = keepUncertainReports(this.dir, remove);
    this.staging.publish({ move, remove });
    return [...kept.map((file) => reportNotices.stale(join(this.dir, file))), ...aboutCopies];
  }

  /** Without `finish`, it leaves the earlier results as they were. */
  close(): void {
    this.tableFiles?.close();
    // It is not there if the constructor has failed.
    ifPossible(() => this.result?.close());
    this.staging.close();
  }

  /** An update that has changed nothing touches nothing, and so leaves the reports that were drawn since. */
  private holdsAlready(manifestText: string, files: readonly string[]): boolean {
    return files.every((file) => entryAt(join(this.dir, file))) && readFileSync(join(this.dir, MANIFEST_FILE), 'utf8') === manifestText;
  }

  /** Checks that these files may be written. What else the earlier run left would contradict them, and goes if it is ours. */
  private leftoversAfter(files: readonly string[]): { remove: string[]; kept: string[] } {
    const earlier = manifestIn(this.dir);
    const reports = earlier ? drawnReportsOf(this.dir, earlier) : { ours: [], others: [] };
    const ours = new Set(earlier ? [...filesOf(earlier), ...reports.ours, DRAWN_FILE] : []);
    const written = new Set(files);
    const remove = [...ours].filter((file) => !written.has(file));
    checkReplaceable(this.dir, [...files, ...remove], (file) => ours.has(file), this.inputs);
    return { remove, kept: reports.others };
  }
}
