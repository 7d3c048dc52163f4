// The files of a run's daily tables, in its staging folder.
import { join } from 'node:path';
import type { DatedForecasts } from '../core/data/forecasts.js';
import { tablesOf, type OpenTable, type TableCodec } from '../core/tables/daily-tables.js';
import { ifPossible } from './disk-error.js';
import { GrowingFile } from './growing-file.js';
import { stagingOf } from './layout.js';
import type { RunPlan } from './run-index.js';

/** By the file's path within the results folder. */
export type Checksums = Readonly<Record<string, string>>;

export class TableFiles {
  private readonly files = new Map<string, GrowingFile>();
  private readonly tables: OpenTable[] = [];

  constructor(dir: string, { run }: RunPlan, codec: TableCodec) {
    try {
      for (const table of tablesOf(run.settings)) {
        const name = `${table.name}.${codec.format}`;
        const file = new GrowingFile(join(stagingOf(dir), name));
        this.files.set(name, file);
        this.tables.push(codec.open(table, (data) => file.append(data)));
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** A series' rows, by table. */
  append(rows: readonly unknown[]): void {
    this.tables.forEach((table, i) => table.append(rows[i]));
    for (const file of this.files.values()) file.catchUp();
  }

  appendSeries(forecasts: DatedForecasts): void {
    for (const table of this.tables) table.appendSeries(forecasts);
  }

  finish(): Checksums {
    for (const table of this.tables) table.end?.();
    return Object.fromEntries([...this.files].map(([name, file]) => [name, file.finish()]));
  }

  close(): void {
    for (const file of this.files.values()) ifPossible(() => file.close());
  }
}

/** A series' share of the daily tables. */
export interface TablePart {
  /** Of a book: by table, for the thread that writes them in order. */
  readonly rows: readonly unknown[];
  /** Of a lone series, whose tables go straight to their files and so are never whole in memory. */
  readonly checksums: Checksums;
}

/** The run's `RunWriter` must be open. */
export function tablePartIn(codec: TableCodec, dir: string, plan: RunPlan, forecasts: DatedForecasts): TablePart {
  if (plan.book) return { rows: tablesOf(plan.run.settings).map((table) => codec.rows(table, forecasts)), checksums: {} };
  const files = new TableFiles(dir, plan, codec);
  try {
    files.appendSeries(forecasts);
    return { rows: [], checksums: files.finish() };
  } finally {
    files.close();
  }
}
