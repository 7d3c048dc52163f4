import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvCodec } from '../../src/core/tables/csv.js';
import { csvCell } from '../../src/core/writing/text.js';

const plainCell = (value: unknown): string =>
  typeof value === 'string' ? csvCell(value) : value === undefined || Number.isNaN(value) ? '' : String(value);

it('writes the rows that joining each cell in turn would', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('NaN', '', 'a\nb', '=1,"2"'));
  const blockOf = (rows: number) => {
    const column = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: rows, maxLength: rows });
    const figures = column(fc.double()).map((values) => Float64Array.from(values));
    return fc.record({ date: column(text), figure: fc.option(figures, { nil: undefined }), name: text, level: fc.double() });
  };
  const columns = { name: 'text', date: 'text', figure: 'number', level: 'number' };
  const property = fc.property(fc.array(fc.nat(4).chain(blockOf)), (blocks) => {
    const table = { name: 'any', columns, blocks: () => blocks };
    const written = Buffer.concat(csvCodec.rows(table, undefined));
    const streamed: Buffer[] = [];
    csvCodec.open(table, (data) => streamed.push(Buffer.from(data))).appendSeries(undefined);
    expect(Buffer.concat(streamed).toString()).toBe(`name,date,figure,level\n${written}`);
    const lines = blocks.flatMap(({ name, date, figure, level }) => date.map((day, row) => [name, day, figure?.[row], level]));
    expect(written.toString()).toBe(lines.map((cells) => `${cells.map(plainCell).join()}\n`).join(''));
  });
  fc.assert(property, { seed: 1 });
});

it('follows a column that is shared, then constant, then shared again', () => {
  const [date, figure] = [['a', 'b'], Float64Array.of(0.25, NaN)];
  const blocks = [{ figure }, { figure }, { figure: 7 }, { figure }, { figure: 8, last: figure }].map((block) => ({ ...block, date }));
  const table = { name: 'any', columns: { date: 'text', figure: 'number', last: 'number' }, blocks: () => blocks };
  const shared = 'a,0.25,\nb,,\n';
  expect(csvCodec.rows(table, undefined).map((bytes) => Buffer.from(bytes).toString())).toEqual([
    shared,
    shared,
    'a,7,\nb,7,\n',
    shared,
    'a,8,0.25\nb,8,\n',
  ]);
});
