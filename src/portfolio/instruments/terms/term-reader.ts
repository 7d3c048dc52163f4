// Reads one instrument's terms from its rows, in any number of files. A blank cell takes what its other rows say.
import type { Shock } from '../../../core/data/portfolio-figures.js';
import type { InputError } from '../../../core/errors.js';
import { quoted } from '../../../input/bytes/grid.js';
import type { PositionRows } from '../../../input/holdings/positions.js';
import type { Terms } from '../../../input/holdings/terms.js';
import { remembered } from '../../../input/remembered.js';
import { isMissing } from '../../../input/table/numbers.js';
import type { Mark, MarkedInput, SeriesInput, TermReader } from './contract.js';

/** A positions file whose columns are each read once. */
export class TermColumns {
  readonly texts: (column: string) => readonly string[] | undefined;
  readonly numbers: (column: string) => Float64Array | undefined;
  readonly days: (column: string) => readonly string[] | undefined;

  constructor(readonly rows: PositionRows) {
    this.texts = remembered((column) => rows.texts(column));
    this.numbers = remembered((column) => rows.numbers(column));
    this.days = remembered((column) => rows.days(column));
  }
}

export interface Row {
  readonly file: TermColumns;
  readonly row: number;
}

/** A code of one or two letters is a missing number elsewhere, but here it may be a ticker. */
const SHORT_NAME = /^(?!NA$)[a-z]{1,2}$/i;

export const isFilled = (text: string | undefined): text is string => text !== undefined && (SHORT_NAME.test(text) || !isMissing(text));

const EARLIEST_SHORT_YEAR = 1980;

export class RowsReader implements TermReader {
  constructor(
    readonly name: string,
    readonly common: Terms,
    private readonly rows: readonly Row[],
    readonly hasCurve: boolean,
    readonly hasPrices: boolean,
    readonly typeOf: (instrument: string) => string | undefined,
  ) {}

  has(column: string): boolean {
    return this.filled(column).length > 0;
  }

  text(column: string): string | undefined {
    return this.has(column) ? this.agreed(column, (at) => at.file.texts(column)![at.row]) : undefined;
  }

  number(column: string, wanted: string, holds: (value: number) => boolean): number {
    return this.agreed(column, (at) => {
      const value = at.file.numbers(column)![at.row];
      if (!Number.isFinite(value) || !holds(value)) throw this.malformed(at, column, wanted);
      return value;
    });
  }

  date(column: string): string {
    return this.agreed(column, (at) => {
      const date = at.file.days(column)![at.row];
      if (date === '') throw this.malformed(at, column, 'a date, such as 2030-06-15');
      // Two digits of a year are read as for a history, but these dates lie ahead.
      const year = Number(date.slice(0, 4));
      const isShort = year < EARLIEST_SHORT_YEAR && !at.file.texts(column)![at.row].includes(String(year));
      return isShort ? `${year + 100}${date.slice(4)}` : date;
    });
  }

  series(column: string): string | undefined {
    return this.filled(column).some(({ file, row }) => Number.isNaN(file.numbers(column)![row])) ? this.text(column) : undefined;
  }

  level(column: string, shock: Shock): SeriesInput | MarkedInput | undefined {
    const filled = this.filled(column);
    if (filled.length === 0) return undefined;
    const series = this.series(column);
    if (series !== undefined) return { series, shock };
    filled.forEach((at, i) => {
      const value = at.file.numbers(column)![at.row];
      if (shock === 'relative' && value <= 0) throw this.malformed(at, column, 'a number above 0, in percent, or the name of a series');
      const before = filled[i - 1];
      const isSameDate = before?.file === at.file && at.file.rows.dates?.[before.row] === at.file.rows.dates?.[at.row];
      if (isSameDate && at.file.numbers(column)![before.row] !== value) throw this.contradicted(at, before, column);
    });
    return { marks: this.marksOf(filled, column) };
  }

  marks(column: string): Mark[] {
    const numbered = this.filled(column).filter(
      ({ file, row }) => file.rows.size[row] !== 0 && Number.isFinite(file.numbers(column)![row]),
    );
    return this.marksOf(numbered, column);
  }

  private marksOf(numbered: readonly Row[], column: string): Mark[] {
    // A trade does not mark what is held already.
    const counted = numbered.filter(({ file }) => file === numbered[0].file || file.rows.dates);
    const marks = counted.map(({ file, row }): Mark => ({ date: file.rows.dates?.[row], value: file.numbers(column)![row] }));
    return marks.filter(({ date }, i) => i === marks.length - 1 || date !== marks[i + 1].date);
  }

  refusal(problem: string): InputError {
    return this.rows[0].file.rows.refusal(this.rows[0].row, problem);
  }

  private filled(column: string): Row[] {
    return this.rows.filter(({ file, row }) => isFilled(file.texts(column)?.[row]));
  }

  private agreed<Term>(column: string, read: (at: Row) => Term): Term {
    const [first, ...others] = this.filled(column);
    if (!first) throw this.refusal(`${this.name} is a ${this.typeOf(this.name)}, but has no ${column}. Give it in the column "${column}".`);
    const term = read(first);
    const odd = others.find((at) => read(at) !== term);
    if (odd) throw this.contradicted(odd, first, column);
    return term;
  }

  private cell({ file, row }: Row, column: string): string {
    return quoted(file.texts(column)![row]);
  }

  private malformed(at: Row, column: string, wanted: string): InputError {
    return at.file.rows.refusal(at.row, `the ${column} of ${this.name} is ${this.cell(at, column)}. Give ${wanted}.`);
  }

  private contradicted(at: Row, other: Row, column: string): InputError {
    const fault = `the ${column} of ${this.name} is ${this.cell(at, column)} here and ${this.cell(other, column)} elsewhere`;
    return at.file.rows.refusal(at.row, `${fault}. Give it one, or give each contract a name of its own.`);
  }
}
