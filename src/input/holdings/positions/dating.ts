// The dates of the kept rows, the layout that they show, and the rows' order.
import { InputError } from '../../../core/errors.js';
import { groupedBy } from '../../../core/grouped.js';
import type { Notice } from '../../../core/notices/notice.js';
import { positionNotices } from '../../../core/notices/positions.js';
import type { PositionLayout } from '../../../core/options/position-columns.js';
import { quoted, range, textOf, type Cell } from '../../bytes/grid.js';
import { looksLikeDate } from '../../table/dates.js';
import type { Quotes } from '../names.js';
import type { Found } from './choose-table.js';
import type { DayOrMonth } from './figures.js';
import { datingOf, keyOf } from './headers.js';
import { replacedWithinDay } from './intraday.js';
import type { Kept } from './kept.js';
import { decideLayout, type Decided } from './layout.js';
import { sampleOf, textAt, textsOfRow } from './tables.js';

export interface Known {
  readonly layout?: PositionLayout;
  readonly isOfTrades: boolean;
  /** Whether the person has named the column of dates. */
  readonly isNamed: boolean;
  /** False where a date format is on offer. */
  readonly mayGuessOrder: boolean;
  readonly desks?: readonly string[];
  readonly quotes: Quotes;
}

/** The kept lines, oldest first, and within a date as the file has them. */
export interface Arranged extends Kept, Decided {
  readonly desk?: readonly string[];
  readonly dates?: readonly string[];
  readonly warnings: readonly Notice[];
}

const isDateOrCount = (cell: Cell): boolean => looksLikeDate(cell) || /^\d{5,}$/.test(textOf(cell));

/** Each row's date, unless the dates cannot be those of the holdings. */
function datesOf(
  { table, columns, figures }: Found,
  rows: readonly number[],
  { layout, isOfTrades, isNamed }: Known,
  warnings: Notice[],
  doubt?: DayOrMonth,
): string[] | undefined {
  const mustDate = layout !== undefined || isOfTrades || isNamed;
  if (columns.date === undefined) return undefined;
  const dating = datingOf(table.headers.texts[columns.date]);
  if (!mustDate && (dating === 'bought' || dating === 'unrelated')) return undefined;
  const isNeeded = mustDate || dating === 'held';
  const dates = figures.dates(rows, columns.date, isNeeded ? (cell) => cell !== '' : isDateOrCount, doubt);
  const undated = dates.indexOf('');
  if (undated < 0) return dates;
  if (!isNeeded) return undefined;
  // A tracker lets a purchase go without its date.
  if (layout === 'ledger' || (layout === undefined && isOfTrades && dating !== 'held' && dating !== 'quoted')) {
    const first = dates.reduce((earliest, date) => (date !== '' && (earliest === '' || date < earliest) ? date : earliest), '');
    if (first === '') return undefined;
    warnings.push(positionNotices.undatedTrades(dates.filter((date) => date === '').length, table.lineOf(rows[undated])));
    return dates.map((date) => date || first);
  }
  const problem = `line ${table.lineOf(rows[undated])} lacks a date`;
  throw new InputError((option) => `${problem}. Complete it, or give ${option('positionsLayout')} statement to hold all rows together.`);
}

type Ordered = Kept & Pick<Arranged, 'desk' | 'dates'>;

function inOrder(kept: Kept, desk: readonly string[] | undefined, dates: readonly string[] | undefined): Ordered {
  const { rows } = kept;
  const follows = (row: number, place: number): boolean =>
    dates && dates[place - 1] !== dates[place] ? dates[place - 1] < dates[place] : rows[place - 1] < row;
  if (rows.every((row, place) => place === 0 || follows(row, place))) return { ...kept, desk, dates };
  const ranks = new Map([...new Set(dates)].sort().map((date, rank) => [date, rank]));
  const rankOf = new Int32Array(rows.length).map((_, place) => (dates ? ranks.get(dates[place])! : 0));
  const order = range(0, rows.length).sort((a, b) => rankOf[a] - rankOf[b] || rows[a] - rows[b]);
  return {
    rows: order.map((place) => rows[place]),
    instrument: order.map((place) => kept.instrument[place]),
    desk: desk && order.map((place) => desk[place]),
    size: kept.size.map((_, i) => kept.size[order[i]]),
    isValue: kept.isValue.map((_, i) => kept.isValue[order[i]]),
    dates: dates && order.map((place) => dates[place]),
  };
}

const PERIOD = /^(?:report(?:ing)?|fiscal|filing)?(?:quarter|qtr|year|period|month|week)$/;

/** Rows that are told apart by a quarter or a year alone would be added up. */
function checkOnePeriod({ table }: Found, { rows, instrument }: Kept): void {
  const column = table.headers.texts.findIndex((header) => PERIOD.test(keyOf(header)));
  if (column < 0) return;
  const periods = groupedBy(rows.keys(), (place) => instrument[place]);
  const repeated = [...periods.values()].filter((own) => new Set(own.map((place) => textAt(table, rows[place], column))).size > 1);
  if (repeated.length < periods.size / 2) return;
  const problem = `lists its holdings again for each ${quoted(table.headers.texts[column])}`;
  throw new InputError(
    (option) =>
      `${problem}. Add a column of dates, or keep the latest rows, or give ${option('positionsLayout')} statement to add them all up.`,
  );
}

function atTheClose({ table, columns }: Found, all: Arranged): Arranged {
  const { rows, dates, desk, instrument } = all;
  if (all.layout !== 'snapshots' || !textAt(table, rows[0], columns.date).includes(':')) return all;
  const replaced = replacedWithinDay(
    rows.map((row, i) => ({ day: `${dates![i]} ${desk?.[i]}`, written: textAt(table, row, columns.date), instrument: instrument[i] })),
  );
  if (replaced.size === 0) return all;
  const stays = (_: unknown, place: number): boolean => !replaced.has(place);
  return {
    ...all,
    ...{ rows: rows.filter(stays), instrument: instrument.filter(stays), desk: desk?.filter(stays), dates: dates?.filter(stays) },
    ...{ size: all.size.filter(stays), isValue: all.isValue.filter(stays) },
    warnings: [...all.warnings, positionNotices.replacedWithinDay(replaced.size)],
  };
}

export const arranged = (found: Found, kept: Kept, known: Known): Arranged => atTheClose(found, laidOut(found, kept, known));

function laidOut(found: Found, kept: Kept, known: Known): Arranged {
  const { layout, isOfTrades, mayGuessOrder, desks, quotes } = known;
  const { table, columns, matched } = found;
  const warnings: Notice[] = [];
  const doubt: DayOrMonth = {
    isInDollars: () => sampleOf(table).some((row) => textsOfRow(table, row).some((text) => /^[-+(]?\$/.test(text))),
    lastPriceDate: () => quotes.latest([...matched][0] ?? '')?.date,
    settled: (order, reason) => warnings.push(positionNotices.datesSettled(order, reason)),
  };
  const dates = layout === 'statement' ? undefined : datesOf(found, kept.rows, known, warnings, mayGuessOrder ? doubt : undefined);
  if (!dates && layout === 'snapshots') {
    throw new InputError(
      (option) => `has no dates, which snapshots need. Name their column with ${option('positionsColumns')} date=HEADER.`,
    );
  }
  if (!dates && layout === undefined && !isOfTrades) checkOnePeriod(found, kept);
  const byDate = inOrder(kept, desks, dates);
  if (layout !== undefined || !byDate.dates) return { ...byDate, layout: layout ?? 'statement', warnings };
  const decided = decideLayout(found, { ...byDate, dates: byDate.dates }, isOfTrades);
  if (decided.layout !== 'statement') return { ...byDate, ...decided, warnings };
  return { ...inOrder(kept, desks, undefined), ...decided, warnings: [positionNotices.datesIgnored(table.headers.texts[columns.date!])] };
}
