// The daily tables as CSV. Each column becomes bytes in one go, and rows are copied together from those, so no row is ever a string.
import type { DatedForecasts } from '../data/forecasts.js';
import { csvCell } from '../writing/text.js';
import type { DailyColumn, DailyTable, TableCodec } from './daily-tables.js';

const LINE_FEED = 0x0a;
const COMMA = 0x2c;
/** Cells are copied this many bytes at a time, so every buffer has as many to spare at its end. */
const STRIDE = 8;
const MOST_BYTES_A_CHARACTER = 3;

const encoder = new TextEncoder();

/** The shortest digits that read back as the same numbers. JSON gives them twice as fast as `join`, but has no infinity. */
function numberCells(values: Float64Array): string {
  if (values.includes(Infinity) || values.includes(-Infinity)) return values.join().replaceAll('NaN', '');
  const list = new Array<number>(values.length);
  for (let row = 0; row < values.length; row++) list[row] = values[row];
  return JSON.stringify(list).slice('['.length, -']'.length).replaceAll('null', '');
}

function textCells(texts: readonly string[]): string {
  let cell = '';
  return texts.map((text, row) => (cell = text === texts[row - 1] ? cell : csvCell(text))).join('\n');
}

const constantCell = (value: string | number = ''): string =>
  typeof value === 'string' ? csvCell(value) : numberCells(Float64Array.of(value));

/** One column's cells as bytes, each with its comma. The buffers serve block after block, since fresh memory is slow to come by. */
class Cells {
  view: DataView = new DataView(new ArrayBuffer(0));
  /** Where each cell begins, and after them where the last ends. */
  starts: Int32Array = new Int32Array(0);
  /** From one row's cell to the next: 0 where all rows have the same. */
  step: number = 0;
  /** Of all rows together. */
  size: number = 0;
  private column: DailyColumn;

  /** A string is the finished text of neighbouring columns that are constant. */
  fill(column: string | readonly string[] | Float64Array, rows: number): void {
    if (typeof column === 'string') this.encode(column, 1, LINE_FEED);
    else if (column === this.column) return;
    else if (column instanceof Float64Array) this.encode(numberCells(column), rows, COMMA);
    else this.encode(textCells(column), rows, LINE_FEED);
    this.column = column;
    this.step = typeof column === 'string' ? 0 : 1;
    this.size = this.step === 0 ? rows * this.starts[1] : this.starts[rows];
  }

  /** The separator is a byte that no cell holds. */
  private encode(cells: string, count: number, separator: number): void {
    const room = MOST_BYTES_A_CHARACTER * cells.length + 1 + STRIDE;
    if (this.view.byteLength < room) this.view = new DataView(new ArrayBuffer(2 * room));
    if (this.starts.length <= count) this.starts = new Int32Array(count + 1);
    const bytes = new Uint8Array(this.view.buffer);
    bytes[encoder.encodeInto(cells, bytes).written] = separator;
    findStarts(bytes, separator, this.starts, count);
  }
}

/** It also puts a comma in the place of each separator. */
function findStarts(bytes: Uint8Array, separator: number, starts: Int32Array, count: number): void {
  for (let cell = 1, at = 0; cell <= count; cell++) {
    while (bytes[at] !== separator) at++;
    bytes[at++] = COMMA;
    starts[cell] = at;
  }
}

/** What is copied beyond a cell's end is overwritten by the next cell. */
function joinRows(columns: readonly Cells[], rows: number, joined: DataView): void {
  let end = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns.length; column++) {
      const { view, starts, step } = columns[column];
      const start = starts[row * step];
      const length = starts[row * step + 1] - start;
      for (let i = 0; i < length; i += STRIDE) {
        joined.setInt32(end + i, view.getInt32(start + i, true), true);
        joined.setInt32(end + i + STRIDE / 2, view.getInt32(start + i + STRIDE / 2, true), true);
      }
      end += length;
    }
    joined.setUint8(end - 1, LINE_FEED);
  }
}

/** Gives the rows of each block as bytes, which the next block overwrites. A column that it shares with the last is formatted once. */
function writeRows(table: DailyTable, forecasts: DatedForecasts, write: (bytes: Uint8Array) => void): void {
  const names = Object.keys(table.columns);
  const cells = names.map(() => new Cells());
  let joined = new Uint8Array(0);
  for (const block of table.blocks(forecasts)) {
    const rows = block.date.length;
    const filled: Cells[] = [];
    let constants: string[] = [];
    names.forEach((name, i) => {
      const column = block[name];
      if (typeof column === 'object' && column.length !== rows) throw new RangeError(`${name} has ${column.length} of ${rows} rows`);
      if (typeof column !== 'object') constants.push(constantCell(column));
      if (typeof column !== 'object' && i + 1 < names.length && typeof block[names[i + 1]] !== 'object') return;
      cells[i].fill(typeof column === 'object' ? column : constants.join(), rows);
      filled.push(cells[i]);
      constants = [];
    });
    const size = filled.reduce((sum, column) => sum + column.size, 0);
    if (joined.length < size + STRIDE) joined = new Uint8Array(2 * size + STRIDE);
    joinRows(filled, rows, new DataView(joined.buffer));
    write(joined.subarray(0, size));
  }
}

export const csvCodec: TableCodec<Uint8Array[]> = {
  format: 'csv',
  rows(table, forecasts) {
    const blocks: Uint8Array[] = [];
    writeRows(table, forecasts, (bytes) => blocks.push(bytes.slice()));
    return blocks;
  },
  open(table, write) {
    write(`${Object.keys(table.columns).join(',')}\n`);
    return {
      append: (rows) => rows.forEach((bytes) => write(bytes)),
      appendSeries: (forecasts) => writeRows(table, forecasts, write),
    };
  },
};
