import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { expect, it } from 'vitest';
import { parquetCodec } from '../../src/store/parquet.js';

it('keeps every row where a row group ends within a block', async () => {
  const blockOf = (method: string, first: number, rows: number) => ({
    method,
    date: Array<string>(rows).fill(''),
    place: Float64Array.from({ length: rows }, (_, row) => first + row),
  });
  const blocks = [blockOf('a', 0, 199_998), blockOf('b', 199_998, 0), blockOf('c', 199_998, 3), blockOf('d', 200_001, 1)];
  const table = { name: 'any', columns: { method: 'text', place: 'number' }, blocks: () => blocks };
  const pieces: Buffer[] = [];
  const open = parquetCodec.open(table, (data) => pieces.push(Buffer.from(data)));
  open.appendSeries(undefined);
  open.end();
  const file = new Uint8Array(Buffer.concat(pieces)).buffer;
  expect(parquetMetadata(file).row_groups.map((group) => Number(group.num_rows))).toEqual([200_000, 2]);
  const last = await parquetReadObjects({ file, rowStart: 199_997 });
  expect(last.map(({ method, place }) => `${method} ${place}`)).toEqual(['a 199997', 'c 199998', 'c 199999', 'c 200000', 'd 200001']);
});
