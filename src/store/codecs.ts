import type { DatedForecasts } from '../core/data/forecasts.js';
import { csvCodec } from '../core/tables/csv.js';
import type { TableCodec, TableFormat } from '../core/tables/daily-tables.js';
import type { RunPlan } from './run-index.js';
import { tablePartIn, type TablePart } from './table-files.js';

export const loadCodec = async (format: TableFormat): Promise<TableCodec> =>
  format === 'csv' ? csvCodec : (await import('./parquet.js')).parquetCodec;

export interface TableRequest {
  readonly dir: string;
  readonly plan: RunPlan;
  readonly forecasts: DatedForecasts;
}

/** `tablePartIn` the run's own format, with the one argument that a worker's task has. */
export async function tablePartOf({ dir, plan, forecasts }: TableRequest): Promise<TablePart> {
  return tablePartIn(await loadCodec(plan.format), dir, plan, forecasts);
}
