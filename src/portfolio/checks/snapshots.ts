// What the run of dated holdings gives away: a desk that has not reported, and a split that the prices do not show.
import { DAY_MILLISECONDS } from '../../core/dates.js';
import { groupedBy } from '../../core/grouped.js';
import type { Doubt } from '../../core/notices/doubts.js';
import { about } from '../../core/notices/notice.js';
import { positionNotices, statementNotices } from '../../core/notices/positions.js';
import type { PositionRows } from '../../input/holdings/positions.js';
import { countWhile } from '../../numerics/count-while.js';
import { quoteOf } from '../market/factor.js';
import type { Market } from '../market/market.js';
import { SPLIT_RATIOS } from './statement.js';

/** A doubt that concerns the total, and of the desks only one. */
export type DeskDoubt = Doubt & { readonly desk?: string };

/** A desk that missed more dates than this, and for more days, is taken to have closed. */
const SILENT = { dates: 3, days: 95 };
const EXACT = 1e-6;
/** A split shows in a price that moves by its ratio to within this factor. */
const DAYS_MOVE = 1.3;
/** Halving and quartering a holding are common, and reverse splits are mostly larger. */
const LEAST_REVERSE = 5;
const LEAST_FORWARD = Math.min(...SPLIT_RATIOS);

/** The rows up to `end` are those that the prices reach. */
export function silentDeskDoubts({ dates, desk, size }: PositionRows, end: number): DeskDoubt[] {
  if (!dates || !desk) return [];
  const all = [...new Set(dates.slice(0, end))];
  const heldAt = all[all.length - 1];
  const holds = new Map<string, Map<string, boolean>>();
  for (let row = 0; row < end; row++) {
    if (!holds.has(desk[row])) holds.set(desk[row], new Map());
    const own = holds.get(desk[row])!;
    own.set(dates[row], own.get(dates[row]) || size[row] !== 0);
  }
  return [...holds].flatMap(([name, own]): DeskDoubt[] => {
    const last = [...own.keys()].at(-1)!;
    const missed: string[] = [];
    let isHolding = false;
    for (const date of all) {
      isHolding = own.get(date) ?? isHolding;
      if (isHolding && !own.has(date)) missed.push(date);
    }
    const [gaps, since] = [missed.filter((date) => date < last), missed.filter((date) => date > last)];
    const isRecent = since.length <= SILENT.dates || Date.parse(heldAt) - Date.parse(last) <= SILENT.days * DAY_MILLISECONDS;
    const ofGaps = { grave: false, desk: name, from: gaps[0], to: all[all.indexOf(gaps[gaps.length - 1]) + 1] };
    return [
      ...(gaps.length > 0 ? [{ ...positionNotices.deskGaps(name, gaps.length, gaps[0]), ...ofGaps }] : []),
      ...(since.length > 0 ? [{ ...positionNotices.deskSilent(name, last, heldAt), grave: isRecent, desk: name, from: since[0] }] : []),
    ];
  });
}

function splitOf(ratio: number): string | undefined {
  // Most changes are smaller than any split.
  if (ratio < LEAST_FORWARD * (1 - 2 * EXACT) && ratio * LEAST_REVERSE > 1 + 2 * EXACT) return undefined;
  const forward = SPLIT_RATIOS.find((split) => Math.abs(ratio / split - 1) < EXACT);
  const reverse = SPLIT_RATIOS.find((split) => split >= LEAST_REVERSE && Math.abs(ratio * split - 1) < EXACT);
  if (forward !== undefined) return `${forward} for 1`;
  return reverse === undefined ? undefined : `1 for ${reverse}`;
}

interface Change {
  readonly before: number;
  readonly row: number;
}

/**
 * A quantity that jumps by a split's ratio while its price does not. The file's own values tell that from a purchase. Without them it
 * must be the only change of its date, and the only one of its holding.
 */
export function quantityJumpDoubts(rows: PositionRows, end: number, market: Market): Doubt[] {
  const { dates, instrument, desk, size } = rows;
  if (!dates) return [];
  const lastRows = new Map<string, number>();
  const jumps: Change[] = [];
  const [ofDate, ofName] = [new Map<string, number>(), new Map<string, number>()];
  for (let row = 0; row < end; row++) {
    const key = desk ? `${desk[row]}\n${instrument[row]}` : instrument[row];
    const before = lastRows.get(key);
    lastRows.set(key, row);
    if (before === undefined || dates[before] === dates[row] || size[before] === size[row] || rows.isValue(row) || rows.isValue(before))
      continue;
    ofDate.set(dates[row], (ofDate.get(dates[row]) ?? 0) + 1);
    ofName.set(instrument[row], (ofName.get(instrument[row]) ?? 0) + 1);
    if (splitOf(size[row] / size[before]) !== undefined) jumps.push({ before, row });
  }
  const shares = new Map(market.instruments.filter(({ type }) => type === 'stock').map(({ name, factors }) => [name, factors.price]));
  return [...groupedBy(jumps, ({ row }) => `${dates[row]} ${instrument[row]}`).values()].flatMap((together) => {
    const [{ before, row }] = together;
    const [name, ratio] = [instrument[row], size[row] / size[before]];
    const price = shares.get(name);
    if (!price) return [];
    const priceOn = (date: string): number => quoteOf(price, countWhile(market.dates, (other) => other <= date) - 1);
    const growth = (ratio * priceOn(dates[row])) / priceOn(dates[before]);
    const worthOf = (each: number): number => rows.statedOf(each).value || rows.statedOf(each).atPrice;
    const statedGrowth = worthOf(row) / worthOf(before);
    const isLike = (one: number, other: number): boolean => Math.abs(Math.log(one / other)) <= Math.log(DAYS_MOVE);
    const isAlone = ofDate.get(dates[row]) === together.length && ofName.get(name) === together.length;
    const isSplit = Number.isFinite(statedGrowth)
      ? isLike(growth / statedGrowth, ratio)
      : isAlone && Math.abs(Math.log(growth / ratio)) < Math.abs(Math.log(growth));
    if (!isSplit) return [];
    // To double a holding is common enough.
    const grave = Number.isFinite(statedGrowth) || Math.abs(ratio - 2) > EXACT;
    return {
      ...about(name, statementNotices.quantityJump(splitOf(ratio)!, dates[row])),
      grave,
      column: name,
      from: dates[0],
      to: dates[row],
    };
  });
}
