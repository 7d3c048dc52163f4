// A column of cash that is paid beside a price, such as its dividends or a fund's flows.
import { InputError } from '../../core/errors.js';
import { dividendNotices } from '../../core/notices/income.js';
import type { Notice } from '../../core/notices/notice.js';
import type { Kind, ReadOptions } from '../../core/options/input.js';
import { quoted } from '../bytes/grid.js';
import { rememberedFor } from '../remembered.js';
import { parseNumber } from '../table/numbers.js';
import { columnNamed, type FileColumn, type FileTable } from '../table/table.js';
import type { NumberReader } from '../table/values.js';
import { fieldOf, wordsOf } from '../table/vocabulary.js';
import type { Observations } from './days.js';
import type { Instrument } from './instrument.js';

/** The options that name such a column. It is no series of its own. */
const PAYMENT_OPTIONS = ['dividends', 'flows'] as const;
type PaymentOption = (typeof PAYMENT_OPTIONS)[number];

const DIVIDEND_HEADER =
  /^(\d )?(cash |ex )?(dividends?|dividenden?|dividendos?|distributions?|ausschuttung\w*|div ?(cash|amt|amount)|分红|配当金?)( (amount|paid|cash|per (share|unit)))?( \w{3})?$/;
const TRADING_DAYS = 252;
/** Hardly anything pays this share of its price in a year. A column that does is a yield, a yearly sum or in another unit. */
const MOST_YEARLY = 0.3;

export const isDividendName = (header: string): boolean => DIVIDEND_HEADER.test(wordsOf(header));

/** Flows may be in two columns, which the option separates with a comma. */
export const flowColumnsOf = (flows: string): string[] => [...new Set(flows.split(',').map((name) => name.trim()))];

/** Every header that those options may mean. */
export function paymentColumnsOf({ dividends, flows }: ReadOptions): string[] {
  return [dividends ?? [], flows === undefined ? [] : [flows, ...flowColumnsOf(flows)]].flat();
}

export const ownColumns = ({ table, column }: Instrument): FileColumn[] => table.columns.filter(({ owner }) => owner === column.owner);

/** One column of payments cannot belong to several series that stand side by side. */
export function checkOnePayer(instruments: readonly Instrument[], options: ReadOptions): void {
  const key = PAYMENT_OPTIONS.find((each) => options[each] !== undefined);
  if (key === undefined) return;
  const isBeside = (one: Instrument, other: Instrument | undefined): boolean =>
    other?.table === one.table && other.column !== one.column && other.column.owner === one.column.owner;
  if (!instruments.some((instrument, i) => isBeside(instrument, instruments[i + 1]))) return;
  throw new InputError((option) => `holds several series, and ${option(key)} belongs to one. Name it with ${option('series')}.`, {
    choices: { series: instruments.map(({ name }) => name) },
  });
}

/**
 * What was paid since the price before, for each of the `priced` rows. A payment on a day without a price counts towards the next
 * price, and one that a day's rows repeat counts once. `allRows` are the instrument's, oldest first.
 */
export function paymentsOf(
  key: PaymentOption,
  name: string,
  instrument: Instrument,
  { priced, allRows }: { priced: readonly number[]; allRows: readonly number[] },
  reader: NumberReader,
): Float64Array {
  const { table } = instrument;
  const amounts = reader.numbers(table, columnNamed(ownColumns(instrument), name, key), allRows);
  const days = table.calendar()?.days;
  const dayOf = (row: number): number => days?.[row] ?? row;
  const paid = new Float64Array(priced.length);
  let next = 0;
  let latest = { day: NaN, amount: NaN };
  allRows.forEach((row, i) => {
    const [day, amount] = [dayOf(row), amounts[i]];
    if (!amount || (day === latest.day && amount === latest.amount)) return;
    latest = { day, amount };
    while (next < priced.length && dayOf(priced[next]) < day) next++;
    if (next > 0 && next < priced.length) paid[next] += amount;
  });
  return paid;
}

/** Worked out once for a table, which may hold thousands of series. */
const hasSplitColumn = rememberedFor(({ columns }: FileTable) => columns.some(({ header }) => wordsOf(header) === 'stock splits'));

/** By default yfinance adjusts its Close, and still lists the dividends beside it. */
export function isOfYfinance(instrument: Instrument): boolean {
  if (!hasSplitColumn(instrument.table)) return false;
  const headers = ownColumns(instrument).map(({ header }) => wordsOf(header));
  return ['close', 'dividends', 'stock splits'].every((header) => headers.includes(header)) && !headers.includes('adj close');
}

function unusedWarnings(instrument: Instrument, rows: readonly number[]): Notice[] {
  const { table, column, dividends } = instrument;
  if (!dividends || dividends === column || fieldOf(column.header)?.adjusted || isOfYfinance(instrument)) return [];
  const isPaid = (row: number): boolean => (['point', 'comma'] as const).some((mark) => parseNumber(table.cell(row, dividends), mark) > 0);
  return rows.some(isPaid) ? [dividendNotices.unused(quoted(dividends.header))] : [];
}

/** The dividends that `options.dividends` names, a figure for each price; or else a warning that the file has some. */
export function dividendsOf(
  instrument: Instrument,
  { rows, values, allRows, kind }: Observations & { readonly allRows: readonly number[]; readonly kind: Kind },
  reader: NumberReader,
  { dividends: name }: ReadOptions,
): { dividends?: Float64Array; warnings: Notice[] } {
  if (name === undefined) return { warnings: kind === 'prices' ? unusedWarnings(instrument, allRows) : [] };
  const header = quoted(instrument.column.header);
  if (kind !== 'prices') {
    throw new InputError(
      (option) =>
        `${option('dividends')} are added to prices, and column ${header} is read as ${kind}. Leave it out, or give ${option('kind')} prices.`,
    );
  }
  if (fieldOf(instrument.column.header)?.adjusted) {
    throw new InputError(
      (option) =>
        `column ${header} is already adjusted, so ${option('dividends')} would count each twice. Leave it out, or give the plain close as ${option('column')}.`,
    );
  }
  const dividends = paymentsOf('dividends', name, instrument, { priced: rows, allRows }, reader);
  const negative = dividends.findIndex((amount) => amount < 0);
  if (negative >= 0) {
    const place = `line ${instrument.table.lineOf(rows[negative])}: the dividend is ${dividends[negative]}`;
    throw new InputError(`${place}. Give the cash that a share receives, as a positive amount.`);
  }
  const days = instrument.table.calendar()?.days;
  const years = days ? (days[rows[rows.length - 1]] - days[rows[0]]) / 365 : rows.length / TRADING_DAYS;
  const yearly =
    dividends.reduce((sum, amount, row) => sum + (amount > 0 ? amount / Math.abs(values[row - 1]) : 0), 0) / Math.max(1, years);
  const warnings = [
    ...(isOfYfinance(instrument) ? [dividendNotices.perhapsTwice(quoted(name))] : []),
    ...(yearly === 0 ? [dividendNotices.nonePaid(quoted(name))] : []),
    ...(yearly > MOST_YEARLY ? [dividendNotices.large(quoted(name), yearly)] : []),
  ];
  return { dividends, warnings };
}
