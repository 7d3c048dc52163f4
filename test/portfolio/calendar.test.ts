// The dates on which a portfolio is valued, and the holes in them. Expected losses are those of a holder between two closes.
import { describe, expect, it } from 'vitest';
import { forecast } from '../../src/api/index.js';
import { expectRelative } from '../series.js';
import { backtested, QUICK, QUICK_BACKTEST, range, sum, walk, weekdays } from './market.js';

const DAYS = 180;
const date = weekdays(DAYS);
const [A, B] = [walk(DAYS, 1), walk(DAYS, 2)];

async function backtestOf(prices, options) {
  const { forecasts, result } = await backtested(prices, { ...QUICK_BACKTEST, ...options });
  const [{ dates, loss, methods }] = forecasts;
  return {
    dates,
    lossOn: (day) => loss[dates.indexOf(day)],
    vars: [...methods[0].levels[0].var],
    ...result.series[0],
    warnings: result.warnings,
  };
}

it('keeps the dates of each series, where two have as many but not the same', async () => {
  const without = (prices, holiday) => prices.map((price, t) => (t === holiday ? '' : price));
  const positions = ['A', 'B'].map((instrument) => ({ instrument, quantity: 1 }));
  const { lossOn } = await backtestOf({ date, A: without(A, 130), B: without(B, 160) }, { positions });
  expectRelative(lossOn(date[145]), A[144] - A[145] + B[144] - B[145], 1e-9);
});

describe('something that trades on all seven days', () => {
  const everyDay = range(0, (DAYS / 5) * 7 - 2).map((i) => new Date(Date.parse(date[0]) + i * 864e5).toISOString().slice(0, 10));
  const coin = new Map(walk(everyDay.length, 3, 900, 0.03).map((price, i) => [everyDay[i], price]));
  const HOLIDAY = date[152];
  const shares = new Map(date.flatMap((day, t) => (day === HOLIDAY ? [] : [[day, A[t]]])));
  const pricesWith = (isQuoted) =>
    everyDay.map((day) => ({ date: day, A: shares.get(day) ?? '', COIN: isQuoted(day) ? coin.get(day) : '' }));
  const prices = pricesWith(() => true);
  const positions = ['A', 'COIN'].map((instrument) => ({ instrument, quantity: 1 }));

  it("adds neither weekends nor holidays, and its weekend is part of Monday's move", async () => {
    const { dates, lossOn, warnings } = await backtestOf(prices, { positions });
    expect(dates).toEqual([...shares.keys()].slice(101));
    const [friday, monday] = [date[139], date[140]];
    expectRelative(lossOn(monday), A[139] - A[140] + coin.get(friday) - coin.get(monday), 1e-9);
    expect(warnings.join()).toMatch(/seven days.*--calendar all/);
  });

  it('keeps them alone, or when asked', async () => {
    for (const options of [{ positions: positions.slice(1) }, { positions, calendar: 'all' }, { positions, calendar: 'COIN' }]) {
      expect((await backtestOf(prices, options)).dates).toEqual(everyDay.slice(101));
    }
    expect((await backtestOf(prices, { positions: positions.slice(1), calendar: 'A' })).dates).toEqual([...shares.keys()].slice(101));
    await expect(backtestOf(prices, { positions, calendar: 'NYSE' })).rejects.toThrow(/"NYSE".*A, COIN/);
  });

  it('leaves the past alone when it is bought', async () => {
    const first = [{ date: date[0], instrument: 'A', quantity: 1 }];
    const [before, after] = [first, [...first, ...positions.map((row) => ({ date: date[175], ...row }))]];
    const [{ vars: without }, { vars }] = [await backtestOf(prices, { positions: before }), await backtestOf(prices, { positions: after })];
    expect(vars.slice(0, -4)).toEqual(without.slice(0, -4));
  });

  it('or when it begins to trade at weekends', async () => {
    const onWeekdays = (day) => date.includes(day);
    const [always, later] = [pricesWith(onWeekdays), pricesWith((day) => onWeekdays(day) || day > date[160])];
    const [one, other] = [await backtestOf(always, { positions }), await backtestOf(later, { positions })];
    expect(other.dates).toContain(HOLIDAY);
    expect(other.vars.slice(0, 60)).toEqual(one.vars.slice(0, 60));
  });
});

describe('a proxy', () => {
  const [FROM, TO] = [120, 150];
  const holed = (from, to) => A.map((price, t) => (t >= from && t < to ? '' : price));
  const positions = [{ instrument: 'A', quantity: 1, proxy: 'B' }];
  const withOther = [...positions, { instrument: 'B', quantity: 0, proxy: '' }];

  it.each([
    ['alone', positions],
    ['beside another instrument', withOther],
  ])('leads a price through a long hole, %s', async (_, held) => {
    const { lossOn, warnings, doubts } = await backtestOf({ date, A: holed(FROM, TO), B }, { positions: held });
    const shares = A[FROM - 1] / B[FROM - 1];
    expectRelative(lossOn(date[135]), shares * (B[134] - B[135]), 1e-9);
    expectRelative(sum(date.slice(FROM, TO + 1).map(lossOn)), A[FROM - 1] - A[TO], 1e-9);
    expectRelative(lossOn(date[TO + 1]), A[TO] - A[TO + 1], 1e-9);
    const gap = Math.abs(A[TO] / (shares * B[TO]) - 1);
    expect(warnings.join()).toContain(`${(100 * gap).toFixed(1)}% away`);
    expect(doubts.map(({ code }) => code)).not.toContain('stale');
  });

  it.each(['relative', 'absolute'])('leaves the holder a %s fall that it missed, though no scenario has it', async (shock) => {
    const fallen = holed(FROM, TO).map((price, t) => (t < TO ? price : price / 2));
    const options = { ...QUICK_BACKTEST, positions: [{ ...positions[0], shock }], horizon: 2 };
    const { forecasts } = await backtested({ date, A: fallen, B }, options);
    const [{ dates, loss, methods, portfolio }] = forecasts;
    const led = shock === 'relative' ? (A[FROM - 1] * B[TO - 1]) / B[FROM - 1] : A[FROM - 1] + B[TO - 1] - B[FROM - 1];
    const right = led - fallen[TO + 1];
    expectRelative(loss[dates.indexOf(date[TO])], right, 1e-9);
    expectRelative(portfolio.drivers.loss[portfolio.drivers.date.indexOf(date[TO])], right, 1e-9);
    expect(methods[0].levels[0].es.at(-1)).toBeLessThan(right / 10);
  });

  it('leaves a holiday as it is', async () => {
    const { lossOn } = await backtestOf({ date, A: holed(FROM, FROM + 3), B }, { positions: withOther });
    expect(lossOn(date[FROM + 1])).toBe(0);
    expectRelative(lossOn(date[FROM + 3]), A[FROM - 1] - A[FROM + 3], 1e-9);
  });

  it('does not know how long a hole will last', async () => {
    const prices = { date, A: holed(FROM, TO), B };
    const { dates, vars } = await backtestOf(prices, { positions: withOther });
    for (const day of [FROM + 3, FROM + 15, TO]) {
      const [{ next }] = (await forecast(prices, { ...QUICK, positions: withOther, to: date[day] })).series;
      expectRelative(vars[dates.indexOf(date[day + 1])], next[0].var, 1e-12);
    }
  });

  it('that has no prices there either leaves the doubt', async () => {
    const prices = { date, A: holed(FROM, TO), B: B.map((price, t) => (t >= FROM && t < TO ? '' : price)), C: A };
    const { doubts } = await backtestOf(prices, { positions: [...positions, { instrument: 'C', quantity: 1, proxy: '' }] });
    expect(doubts).toContainEqual(expect.objectContaining({ code: 'stale', column: 'A' }));
  });
});
