// From the rows of a positions file to what is held on each day.
import { nextWeekday } from '../../core/dates.js';
import { holdingNotices } from '../../core/notices/holdings.js';
import { about, type Notice } from '../../core/notices/notice.js';
import { NO_DESK } from '../../input/holdings/further-file.js';
import type { PositionRows } from '../../input/holdings/positions.js';
import type { Terms } from '../../input/holdings/terms.js';
import { countWhile } from '../../numerics/count-while.js';
import { checkAlive } from '../instruments/instrument.js';
import { shockOf, worthOfUnit } from '../instruments/types.js';
import type { Market } from '../market/market.js';
import { unmoved } from '../market/scenarios.js';
import type { Snapshot } from '../portfolio.js';
import { usableRows } from './latest.js';
import { ledgerOf } from './ledger.js';

export interface Placing {
  readonly market: Market;
  readonly terms: ReadonlyMap<string, Terms>;
  readonly desks: readonly string[];
  /** -1 to hold the opposite of every row. */
  readonly sign: number;
}

const placesOf = (names: readonly string[]): Map<string, number> => new Map(names.map((name, place) => [name, place]));

/** Makes a snapshot of rows `start` to `end`. A value becomes units at the close before `from`, unless it is to be `restored` daily. */
function snapshotMaker(rows: PositionRows, { market, terms, desks, sign }: Placing) {
  const instrumentPlaces = placesOf(market.instruments.map(({ name }) => name));
  const deskPlaces = placesOf(desks);
  const multipliers = market.instruments.map(({ name }) => terms.get(name)!.multiplier);
  const lowestPrices = new Map<number, number>();
  // Without desks, the snapshots share their column of them.
  let zeros = new Float64Array(0);

  const checkValued = (row: number, place: number, from: number, restored: boolean): void => {
    const { name, levels, quotes: price = levels, writtenOff = Infinity } = market.instruments[place].factors.price;
    if (!restored && from > writtenOff) throw rows.refusal(row, `${name} is written off, so it has no value. Give 0, or remove the line.`);
    if (!restored && from > 0) checkAlive(market.instruments[place], market.dates[from - 1]);
    if (shockOf(market.instruments[place]) === 'relative') return;
    if (restored && !lowestPrices.has(place))
      lowestPrices.set(
        place,
        price.reduce((low, each) => (each < low ? each : low), Infinity),
      );
    const lowest = restored ? lowestPrices.get(place)! : price[from - 1];
    if (lowest <= 0)
      throw rows.refusal(row, `${name} is priced at ${lowest}, so a value does not tell how much is held. Give its quantity.`);
  };

  return (start: number, end: number, from: number, restored: boolean): Snapshot => {
    const [instrument, units] = [new Float64Array(end - start), new Float64Array(end - start)];
    if (zeros.length < end - start) zeros = new Float64Array(end - start);
    const desk = desks.length > 0 ? new Float64Array(end - start) : zeros;
    let value: Float64Array | undefined;
    let kept = 0;
    for (let row = start; row < end; row++) {
      const size = sign * rows.size[row];
      if (size === 0) continue;
      const place = instrumentPlaces.get(rows.instrument[row])!;
      instrument[kept] = place;
      if (desks.length > 0) desk[kept] = deskPlaces.get(rows.desk?.[row] ?? NO_DESK) ?? 0;
      if (rows.isValue(row)) {
        const held = market.instruments[place];
        checkValued(row, place, from, restored);
        if (restored) {
          value ??= new Float64Array(end - start);
          value[kept] = size;
        } else {
          units[kept] = from > held.factors.price.listed ? size / worthOfUnit(held, unmoved(market.dates, from - 1)) : NaN;
        }
      } else {
        units[kept] = size * (rows.multiplier?.[row] || multipliers[place]);
      }
      kept++;
    }
    const filled = (column: Float64Array): Float64Array => column.subarray(0, kept);
    return { from, instrument: filled(instrument), desk: filled(desk), units: filled(units), value: value && filled(value) };
  };
}

/** Rows that repeat an instrument of their date and desk. Their sum may be lots, or a line written twice. */
function repeatWarnings(snapshots: readonly Snapshot[], { market, desks }: Placing, file: string): Notice[] {
  const lastSeenIn = new Int32Array(market.instruments.length * Math.max(1, desks.length)).fill(-1);
  let repeats = 0;
  let first = '';
  snapshots.forEach(({ instrument, desk }, index) => {
    for (let row = 0; row < instrument.length; row++) {
      const key = desk[row] * market.instruments.length + instrument[row];
      if (lastSeenIn[key] === index && repeats++ === 0) first = market.instruments[instrument[row]].name;
      lastSeenIn[key] = index;
    }
  });
  return repeats > 0 ? [about(file, holdingNotices.rowsAdded(repeats, first))] : [];
}

/** Rows without dates are held throughout. The rows of a date are all that is held from its close until the next date; those of a ledger add to what was held. */
export function snapshotsOf(rows: PositionRows, placing: Placing): { snapshots: Snapshot[]; heldAt?: string; warnings: Notice[] } {
  const calendar = placing.market.dates;
  const make = snapshotMaker(rows, placing);
  const { dates, size, source } = rows;
  if (!dates) {
    const snapshots = [make(0, size.length, 0, true)];
    return { snapshots, warnings: rows.layout === 'ledger' ? [] : repeatWarnings(snapshots, placing, source.file) };
  }
  const lastClose = calendar[calendar.length - 1];
  const usable = usableRows(dates, lastClose);
  const summed = rows.layout === 'ledger' ? ledgerOf(placing.market.instruments.length) : undefined;
  const snapshots: Snapshot[] = [];
  for (let start = 0; start < usable;) {
    const end = countWhile(dates, (date) => date <= dates[start]);
    const from = countWhile(calendar, (date) => date <= dates[start]);
    if (snapshots.at(-1)?.from === from) snapshots.pop();
    const own = make(start, end, from, rows.restoredOn?.has(dates[start]) ?? rows.isWeighed);
    snapshots.push(summed ? summed(own) : own);
    start = end;
  }
  const heldAt = dates[usable - 1];
  const warnings = repeatWarnings(snapshots, placing, source.file);
  if (dates[0] >= nextWeekday(lastClose)) warnings.push(about(source.file, holdingNotices.valuedEarlier(heldAt, lastClose)));
  if (usable < dates.length && !summed) {
    warnings.push(about(source.file, holdingNotices.laterUnused(lastClose, dates[usable], heldAt)));
  }
  return { snapshots, heldAt, warnings };
}

/** All the rows, whatever their dates, as held on the day after the data. */
export const tradeOf = (rows: PositionRows, placing: Placing): Snapshot =>
  snapshotMaker(rows, placing)(0, rows.size.length, placing.market.dates.length, false);
