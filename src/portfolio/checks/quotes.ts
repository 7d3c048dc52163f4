// What a reader must know of the prices and rates behind a portfolio's forecasts.
import { filledNotices, staleNotices } from '../../core/notices/data-doubts.js';
import type { Doubt } from '../../core/notices/doubts.js';
import { marketNotices } from '../../core/notices/holdings.js';
import { about, type Notice } from '../../core/notices/notice.js';
import { calendarDoubts } from '../../diagnostics/doubts/calendar.js';
import { calendarOf } from '../../input/quality/calendar.js';
import { countWhile } from '../../numerics/count-while.js';
import { exposuresOn } from '../holdings/exposures.js';
import type { Carry } from '../market/aligned.js';
import { isLongAfter } from '../market/calendar.js';
import type { Factor } from '../market/factor.js';
import type { Market } from '../market/market.js';
import type { CheckedPortfolio, Portfolio } from '../portfolio.js';
import type { Revaluer, Span } from '../scenarios/revaluer.js';

/** Beside markets that trade on every day of the week, weekends and holidays come to less than this share of the days. */
const MOSTLY_CARRIED = 0.4;
/** A fault in a smaller share of the risk does not spoil the whole. */
export const MATERIAL_SHARE = 0.1;
const MOST_NAMED = 5;

/** For each instrument that is held on some target day, the days from the start of its first window to its last target day. */
function spansRead({ snapshots, firstDay, window, dates }: Portfolio, expanding: boolean): Map<number, Span> {
  const spans = new Map<number, { start: number; end: number }>();
  snapshots.forEach(({ from, instrument }, i) => {
    const until = snapshots[i + 1]?.from ?? Infinity;
    if (until <= firstDay) return;
    const [start, end] = [expanding ? 0 : Math.max(from, firstDay) - window, Math.min(until, dates.length)];
    for (let row = 0; row < instrument.length; row++) {
      const span = spans.get(instrument[row]);
      if (span) span.end = end;
      else spans.set(instrument[row], { start, end });
    }
  });
  return spans;
}

/** The mean size of an instrument's moves on the days when it has any, which a halt does not shrink. */
function usualMoveOf(moves: Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let day = 0; day < moves.length; day++) {
    const move = moves[day];
    if (move === 0 || Number.isNaN(move)) continue;
    sum += Math.abs(move);
    count++;
  }
  return count > 0 ? sum / count : 0;
}

/** Gives each holding's usual daily swing on a day, as a share of their sum. Unlike value, that compares yields with shares. */
export function riskSharesOf(revaluer: Revaluer): (day: number) => ReadonlyMap<number, number> {
  const usualMoves: number[] = [];
  const known: Map<number, number>[] = [];
  const usualMoveOn = (place: number, close: number): number => {
    if (!revaluer.isLinear(place)) return usualMoveOf(revaluer.movesOf(place, close));
    // Only the mean is kept, since the moves of every instrument would weigh as much as the prices.
    const { length } = revaluer.portfolio.dates;
    const start = Math.min(length, revaluer.firstMoveOf({ instruments: [place] }));
    usualMoves[place] ??= usualMoveOf(revaluer.movesOver(place, close, { start, end: length }, 1));
    return usualMoves[place];
  };
  const sharesOn = (day: number): Map<number, number> => {
    const { close, instruments, amounts } = exposuresOn(revaluer.portfolio, day);
    const risks = instruments.map((place, i) => Math.abs(amounts[i]) * usualMoveOn(place, close));
    const sum = risks.reduce((total, risk) => total + risk, 0);
    return new Map(instruments.map((place, i) => [place, sum > 0 ? risks[i] / sum : 1]));
  };
  return (day) => (known[day] ??= sharesOn(day));
}

/** A price or a rate, with the instruments that depend on it. */
interface Quoted {
  readonly name: string;
  readonly kind: 'price' | 'rate';
  readonly instruments: readonly number[];
  /** Given if its values are to be checked as prices are. A volatility or an interest rate would fail such checks. */
  readonly factor?: Factor;
  readonly span: Span;
  readonly carries: readonly Carry[];
}

/** The holdings that each series moves, and whether it is the own factor of any. */
function usersBySeries(
  { instruments }: Portfolio,
  held: readonly number[],
): Map<string, { factor: Factor; users: number[]; isPrice: boolean }> {
  const found = new Map<string, { factor: Factor; users: number[]; isPrice: boolean }>();
  for (const place of held) {
    const { factors } = instruments[place];
    for (const factor of new Set(Object.values(factors))) {
      if (factor === factors.rate) continue;
      const entry = found.get(factor.name) ?? { factor, users: [], isPrice: false };
      entry.users.push(place);
      entry.isPrice ||= factor === factors.price;
      found.set(factor.name, entry);
    }
  }
  return found;
}

function quotesRead(portfolio: Portfolio, market: Market, expanding: boolean): Quoted[] {
  const spans = spansRead(portfolio, expanding);
  const quoted = (name: string, kind: Quoted['kind'], instruments: number[], all: readonly Carry[]): Quoted => {
    const own = instruments.map((instrument) => spans.get(instrument)!);
    const span = { start: Math.min(...own.map(({ start }) => start)), end: Math.max(...own.map(({ end }) => end)) };
    const within = all.filter(({ from, to }) => to >= span.start && from < span.end);
    const carries = within.map(({ from, to, since }) => ({ from: Math.max(from, span.start), to: Math.min(to, span.end - 1), since }));
    return { name, kind, instruments, span, carries };
  };
  const held = [...spans.keys()].sort((a, b) => a - b);
  const rates = new Map([...market.rateCarries.values()].flatMap((carries) => [...carries]));
  return [
    ...[...usersBySeries(portfolio, held).values()].map(({ factor, users, isPrice }) => ({
      ...quoted(factor.name, 'price', users, market.priceCarries.get(factor.name)!),
      ...(isPrice && { factor }),
    })),
    ...[...rates].flatMap(([name, carries]) => {
      const users = held.filter((place) => market.rateCarries.get(portfolio.instruments[place].factors.rate.name)!.has(name));
      return users.length > 0 ? quoted(name, 'rate', users, carries) : [];
    }),
  ];
}

const lengthOf = ({ from, to }: Carry): number => to - from + 1;
const daysCarried = ({ carries }: Quoted): number => carries.reduce((sum, carry) => sum + lengthOf(carry), 0);

function carryDoubts(quoted: Quoted, dates: readonly string[]): Doubt[] {
  const { kind, span, carries } = quoted;
  const long = carries.filter(({ to, since }) => isLongAfter(since, dates[to]));
  const doubts = long.map((carry): Doubt => {
    const notice = staleNotices.carried(kind, carry.since, dates[carry.to], lengthOf(carry));
    return { ...notice, grave: true, from: dates[carry.from], to: dates[carry.to] };
  });
  const inShortCarries = daysCarried(quoted) - daysCarried({ ...quoted, carries: long });
  if (inShortCarries <= MOSTLY_CARRIED * (span.end - span.start)) return doubts;
  const sparse = filledNotices.sparse(kind, daysCarried(quoted), span.end - span.start);
  return [...doubts, { ...sparse, grave: true, from: dates[span.start], to: dates[span.end - 1] }];
}

/** `ownDoubts` gives those of an instrument's price file. They count from the first day that a forecast reads. */
export function checkedPortfolio(
  revaluer: Revaluer,
  market: Market,
  ownDoubts: (factor: Factor) => readonly Doubt[],
  expanding: boolean,
): CheckedPortfolio {
  const { portfolio } = revaluer;
  const { dates, firstDay } = portfolio;
  const quotes = quotesRead(portfolio, market, expanding);
  const isRead = ({ code, from = dates[0], to = dates[dates.length - 1] }: Doubt, { span }: Quoted): boolean =>
    code !== 'gap' && code !== 'frequency' && to >= dates[span.start] && from <= dates[span.end - 1];
  const found = quotes.flatMap((quoted) => {
    const ofSeries = quoted.kind === 'rate' ? market.rateDoubts.get(quoted.name) : quoted.factor && ownDoubts(quoted.factor);
    const own = ofSeries?.filter((doubt) => isRead(doubt, quoted)) ?? [];
    return [...carryDoubts(quoted, dates), ...own].map((doubt) => ({ doubt, quoted }));
  });

  // Faults of one kind that end together count together: a file that stops early may hold many small holdings.
  const keyOf = ({ code, to }: Doubt): string => `${code} ${to}`;
  const together = new Map<string, Set<number>>();
  for (const { doubt, quoted } of found) {
    const instruments = together.get(keyOf(doubt)) ?? new Set<number>();
    together.set(keyOf(doubt), instruments);
    for (const instrument of quoted.instruments) instruments.add(instrument);
  }
  const sharesOn = riskSharesOf(revaluer);
  const isMaterial = (doubt: Doubt, { span }: Quoted): boolean => {
    const { code, from = dates[0], to = from } = doubt;
    const days = [...[from, to].map((date) => countWhile(dates, (other) => other < date)), span.end - 1, dates.length];
    const shareOn = (day: number): number =>
      [...together.get(keyOf(doubt))!].reduce((sum, instrument) => sum + (sharesOn(Math.max(firstDay, day)).get(instrument) ?? 0), 0);
    // One day in the wrong unit swamps a portfolio, however little of it is held; and at a wrong rate that share is itself wrong.
    return code === 'scale' || code === 'mismatch' || days.some((day) => shareOn(day) >= MATERIAL_SHARE);
  };
  const ofQuotes = found.map(({ doubt, quoted }) => ({
    ...about(quoted.name, doubt),
    grave: doubt.grave && isMaterial(doubt, quoted),
    column: quoted.name,
  }));
  const datesRead = dates.slice(expanding ? 0 : firstDay - portfolio.window - 1);
  const carried = quotes
    .filter(({ carries }) => carries.length > 0)
    .map((quoted) => ({
      name: quoted.name,
      kind: quoted.kind,
      days: daysCarried(quoted),
      longest: Math.max(...quoted.carries.map(lengthOf)),
    }))
    .sort((a, b) => b.days - a.days);
  return { ...portfolio, carried, doubts: [...calendarDoubts(datesRead, calendarOf(datesRead)), ...ofQuotes] };
}

export const firstFew = (items: readonly string[]): string =>
  items.slice(0, MOST_NAMED).join(', ') + (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : '');

export function carriedWarnings({ carried }: CheckedPortfolio): Notice[] {
  return (['price', 'rate'] as const).flatMap((kind) => {
    const own = carried.filter((each) => each.kind === kind);
    const count = own.reduce((sum, { days }) => sum + days, 0);
    const names = firstFew(own.map(({ name, days }) => `${name} ${days}`));
    return count > 0 ? marketNotices.carried(kind, count, names) : [];
  });
}
