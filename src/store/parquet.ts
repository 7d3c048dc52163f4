import { ByteWriter, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import type { Block, TableCodec } from '../core/tables/daily-tables.js';

const PARQUET_TYPES = { text: 'STRING', integer: 'INT32', number: 'DOUBLE' } as const;
const ROW_GROUP_SIZE = 200_000;

type Value = string | number | null;

/** A column's values on these rows of the blocks, put end to end. */
function valuesOf(blocks: readonly Block[], name: string, from: number, to: number): Value[] {
  const values: Value[] = [];
  let first = 0;
  for (const { [name]: column, date } of blocks) {
    for (let row = Math.max(0, from - first); row < Math.min(date.length, to - first); row++) {
      const value = typeof column === 'object' ? column[row] : column;
      values.push(value === undefined || Number.isNaN(value) ? null : value);
    }
    first += date.length;
  }
  return values;
}

/** Each series starts a row group, so a reader can skip to it. */
export const parquetCodec: TableCodec<Block[]> = {
  format: 'parquet',
  rows: (table, forecasts) => table.blocks(forecasts),
  open(table, write) {
    const columns = Object.entries(table.columns).map(([name, type]) => ({ name, type: PARQUET_TYPES[type], data: [] }));
    const writer = new ByteWriter();
    const parquet = new ParquetWriter({ writer, schema: schemaFromColumnData({ columnData: columns }) });
    const drain = (): void => {
      write(new Uint8Array(writer.buffer, 0, writer.index));
      writer.index = 0;
    };
    function append(blocks: readonly Block[]): void {
      const rows = blocks.reduce((sum, { date }) => sum + date.length, 0);
      for (let from = 0; from < rows; from += ROW_GROUP_SIZE) {
        const columnData = columns.map(({ name }) => ({ name, data: valuesOf(blocks, name, from, from + ROW_GROUP_SIZE) }));
        parquet.write({ columnData, rowGroupSize: ROW_GROUP_SIZE });
        drain();
      }
    }
    return {
      append,
      appendSeries: (forecasts) => append(table.blocks(forecasts)),
      end() {
        parquet.finish();
        drain();
      },
    };
  },
};
