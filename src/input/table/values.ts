// A column's cells as numbers, in the convention that the column shows, or else the file.
import { InputError } from '../../core/errors.js';
import type { ReadOptions } from '../../core/options/input.js';
import { quoted, textOf, type Cell } from '../bytes/grid.js';
import { given, type Decision } from '../series.js';
import { conventionOf, isMissing, looksLikeNumber, parseNumber, type Decimal } from './numbers.js';
import { bodyOf } from './survey.js';
import { once, type FileColumn, type FileTable } from './table.js';
import { fieldOf } from './vocabulary.js';

/** A cell that only one convention can read. */
interface Witness {
  readonly decimal: Decimal;
  readonly cell: string;
  readonly line: number;
}

/** Enough to outvote a slip. */
const WITNESSES = 25;
/** A spreadsheet that takes a decimal point for a grouping mark turns 100.5000123 into 1.005.000.123. */
const REGROUPED = /^-?\d{1,3}((\.\d{3}){2,}|(,\d{3}){3,})$/;
/** Such numbers differ in size by powers of ten from row to row, or are beyond any price. */
const RUINED = { sizeRatio: 50, size: 1e12 };
const choices = { decimal: ['point', 'comma'] };

/** A decimal mark says more than grouping marks do, and of two marks the commoner wins. */
function bestOf(witnesses: readonly Witness[]): Witness | undefined {
  const marked = witnesses.filter(({ decimal, cell }) => cell.includes(decimal === 'point' ? '.' : ','));
  const heard = marked.length > 0 ? marked : witnesses;
  const alike = heard.filter(({ decimal }) => decimal === heard[0].decimal);
  return alike.length >= heard.length / 2 ? heard[0] : heard.find((witness) => !alike.includes(witness));
}

/** The cells that decide a column's convention, and the first whose value depends on it. */
function hear(table: FileTable, column: FileColumn): { witnesses: Witness[]; doubtful: number } {
  const witnesses: Witness[] = [];
  let doubtful = -1;
  for (let row = 0; row < table.height && witnesses.length < WITNESSES; row++) {
    const cell = table.cell(row, column);
    const decimal = conventionOf(cell);
    if (decimal) witnesses.push({ decimal, cell: textOf(cell), line: table.lineOf(row) });
    else if (doubtful < 0 && typeof cell === 'string' && /\d[.,]\d/.test(cell) && looksLikeNumber(cell)) doubtful = row;
  }
  return { witnesses, doubtful };
}

function checkNotRuined(column: FileColumn, witnesses: readonly Witness[]): void {
  if (!witnesses.every(({ cell }) => /^\d{1,3}(\.\d{3}){2,}$/.test(cell))) return;
  const sizes = bodyOf(column.survey)
    .map((cell) => parseNumber(cell, 'comma'))
    .filter(Number.isFinite);
  const leaps = sizes.some((size, i) => Math.max(size / sizes[i - 1], sizes[i - 1] / size) > RUINED.sizeRatio);
  const longest = witnesses.reduce((most, witness) => (witness.cell.length > most.cell.length ? witness : most));
  const areAmounts = sizes.some((size) => size <= 0) || /loss|claim|quantity|value/i.test(column.header);
  if (areAmounts || !(leaps || parseNumber(longest.cell, 'comma') >= RUINED.size)) return;
  const problem = `line ${longest.line}: ${quoted(longest.cell)} in column ${quoted(column.header)} looks ruined by a spreadsheet`;
  throw new InputError(
    (option) => `${problem}, which lost its decimal point. Download it again, or give ${option('decimal')} comma if it is right.`,
    { choices, settledBy: ['decimal'] },
  );
}

/** Kenneth French's marks of a missing return. */
const FACTOR_CODES = [-99.99, -999];

/** The marks are missing values in a column of returns in percent, where nothing else comes near them. In P&L they may be real. */
function withoutCodes(values: Float64Array): Float64Array {
  const isBeyondReturns = (value: number): boolean => !FACTOR_CODES.includes(value) && (value < -100 || value > 1000);
  return values.some(isBeyondReturns) ? values : values.map((value) => (FACTOR_CODES.includes(value) ? NaN : value));
}

/** Reads the numbers of one grid's tables. Each column's convention, and the file's, is decided once. */
export class NumberReader {
  private readonly decided = new Map<FileColumn, [Decimal, Decision]>();
  private readonly marks: ReadonlySet<string>;
  private readonly codes: ReadonlySet<number>;
  private readonly fileWitness: () => Witness | undefined;

  constructor(
    tables: readonly FileTable[],
    private readonly options: ReadOptions,
  ) {
    this.marks = new Set(options.missing);
    this.codes = new Set(options.missing?.map((mark) => parseNumber(mark, 'point')).filter(Number.isFinite));
    this.fileWitness = once(() => {
      for (const table of tables) {
        const columns = table.columns.filter(({ survey }) => survey.dates === undefined);
        for (let row = 0; row < table.height; row++) {
          const column = columns.find((each) => conventionOf(table.cell(row, each)));
          if (column) return bestOf(hear(table, column).witnesses);
        }
      }
      return undefined;
    });
  }

  /** Refuses when 1.234 could be either. */
  decimalOf(table: FileTable, column: FileColumn): [Decimal, Decision] {
    if (!this.decided.has(column)) this.decided.set(column, this.decide(table, column));
    return this.decided.get(column)!;
  }

  private decide(table: FileTable, column: FileColumn): [Decimal, Decision] {
    const named = this.options.decimal;
    if (named) return [named, given('--decimal', named)];
    const decided = (choice: Decimal, reason: string): [Decimal, Decision] => [choice, { flag: '--decimal', choice, reason }];
    const { witnesses, doubtful } = hear(table, column);
    const own = bestOf(witnesses);
    if (own) {
      checkNotRuined(column, witnesses);
      return decided(own.decimal, `${quoted(own.cell)} reads no other way`);
    }
    if (doubtful < 0) return decided('point', 'no value depends on it');
    const other = this.fileWitness();
    if (other) return decided(other.decimal, `${quoted(other.cell)} in another column reads no other way`);
    const cell = table.cell(doubtful, column);
    const commaSeparated = table.separator === ',' || table.separator === '\0';
    if (commaSeparated && textOf(cell).includes('.')) return decided('point', 'commas separate the fields and none is a decimal mark');
    const problem = `line ${table.lineOf(doubtful)}: the mark in ${quoted(cell)} could be decimal or group thousands`;
    throw new InputError((option) => `${problem}. Give ${option('decimal')} point or ${option('decimal')} comma.`, {
      choices,
      settledBy: ['decimal'],
    });
  }

  private isMarked(cell: Cell, value: number): boolean {
    return this.marks.size > 0 && (this.codes.has(value) || this.marks.has(textOf(cell)));
  }

  /** A column's numbers on these rows, with NaN for a missing mark and for row -1. Anything else that is no number is refused. */
  numbers(table: FileTable, column: FileColumn, rows: readonly number[]): Float64Array {
    const [decimal] = this.decimalOf(table, column);
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const cell = rows[i] < 0 ? '' : table.cell(rows[i], column);
      const value = parseNumber(cell, decimal);
      const marked = this.isMarked(cell, value);
      values[i] = marked ? NaN : value;
      if (!Number.isNaN(value) || marked || isMissing(cell)) continue;
      const place = `line ${table.lineOf(rows[i])}: ${quoted(cell)} in column ${quoted(column.header)}`;
      if (REGROUPED.test(textOf(cell)))
        throw new InputError(`${place} looks ruined by a spreadsheet, which lost its decimal mark. Download it again.`);
      throw new InputError(
        (option) =>
          `${place} is not a number with a decimal ${decimal}. Correct it, or give ${option('decimal')}, or ${option('missing')} to skip it.`,
        { settledBy: ['decimal', 'missing'] },
      );
    }
    const kind = this.options.kind ?? fieldOf(column.header)?.kind;
    return table.isFactorFile && kind !== 'pnl' && kind !== 'losses' ? withoutCodes(values) : values;
  }

  /** The same for a column that the series can do without: whatever cannot be read is NaN. */
  lenient(table: FileTable, column: FileColumn, rows: readonly number[], decimal: Decimal): Float64Array {
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const cell = table.cell(rows[i], column);
      const value = parseNumber(cell, decimal);
      values[i] = this.isMarked(cell, value) ? NaN : value;
    }
    return values;
  }
}
