import { csvCodec } from './csv.js';
import type { TableCodec, TableFormat } from './tables.js';

export const loadCodec = async (format: TableFormat): Promise<TableCodec> =>
  format === 'csv' ? csvCodec : (await import('./parquet.js')).parquetCodec;
