import { describe, expect, it } from 'vitest';
import { normalCdf } from '../../../src/numerics/special.js';
import { tabledNormalCdf } from '../../../src/numerics/tabled-normal.js';
import { optionValues } from '../../../src/portfolio/instruments/pricing/black-scholes.js';
import { bondValues } from '../../../src/portfolio/instruments/pricing/fixed-coupons.js';
import { listedOption } from '../../../src/portfolio/instruments/terms/occ.js';
import { dayNumberOf } from '../../../src/portfolio/market/scenarios.js';

const TODAY = dayNumberOf('2024-03-15');

describe('prices agree with QuantLib 1.29 on 2024-03-15', () => {
  // AnalyticEuropeanEngine with Actual365Fixed and a spot of 100. The last two are of its BlackProcess, for an option on a future.
  it.each([
    [1, 100, '2024-06-14', 20, 5, 0, 4.607819287568139],
    [-1, 100, '2024-06-14', 20, 5, 0, 3.3689815106250034],
    [1, 130, '2024-04-14', 35, 3, 1.5, 0.016571214317179013],
    [-1, 60, '2025-04-19', 45, -0.5, 2, 2.8173465950313887],
    [-1, 140, '2024-03-16', 25, 4, 0, 39.98465837489892],
    [1, 101, '2024-03-16', 12, 4, 0, 0.015860824648509124],
    [1, 80, '2029-03-14', 90, 6, 3, 63.82501006482777],
    [1, 95, '2024-09-13', 30, 5, 5, 10.69358196454382],
    [-1, 95, '2024-09-13', 30, 5, 5, 5.816698382719345],
  ])('an option of sign %d at %d to %s', (sign, strike, expiry, volatility, interest, payout, expected) => {
    const market = Object.fromEntries(Object.entries({ spot: 100, volatility, interest, payout }).map(([key, level]) => [key, [level]]));
    expect(optionValues(sign, strike, (dayNumberOf(expiry) - TODAY) / 365, market)[0]).toBeCloseTo(expected, 11);
  });

  // FixedRateBond.dirtyPrice with ActualActual(ISMA), then BondFunctions' modified duration and convexity.
  it.each([
    [4.5, '2033-11-15', 2, 4.2, 103.8542924862541, 7.6936928678714285, 71.47914636043662],
    [2.25, '2054-02-15', 2, 4.6, 62.1928342221959, 18.874559951614042, 479.438096318612],
    [0, '2031-08-15', 1, -0.4, 103.01780322371958, 7.447824083218119, 62.94781859787516],
    [3, '2029-03-15', 1, 0, 115.00000000000001, 4.739130434782608, 27.913043478260867],
    [6, '2024-05-31', 4, 5.5, 100.3464849773049, 0.20640111510212836, 0.09350181861432394],
    [4.125, '2027-02-28', 2, 4.4, 99.41117740810748, 2.750511073863292, 9.152470168759539],
    [5, '2026-08-30', 12, 7, 95.70317447049476, 2.2957709178911956, 5.6838269808483295],
  ])('a bond of %d%% to %s', (coupon, maturity, frequency, percent, price, duration, convexity) => {
    const yields = Float64Array.of(percent - 0.001, percent, percent + 0.001);
    const [below, at, above] = bondValues({ coupon, maturity: dayNumberOf(maturity), frequency }, TODAY, yields);
    expect(100 * at).toBeCloseTo(price, 10);
    expect((below - above) / at / 2e-5).toBeCloseTo(duration, 5);
    expect((below - 2 * at + above) / at / 1e-10).toBeCloseTo(convexity, 3);
  });
});

it.each([
  ['yield', [5, 5, 5], [0, 0, 3]],
  ['rate', [5, 5, 1], [2, 2, 2]],
])('each scenario is priced as it would be alone, where only the %s moves', (_, rates, yields) => {
  const valuesOn = (scenarios: number[]) => {
    const on = (levels: number[]) => Float64Array.from(scenarios, (k) => levels[k]);
    const market = { spot: on([100, 95, 104]), volatility: on([20, 25, 18]), interest: on(rates), payout: on(yields) };
    return [...optionValues(1, 100, 0.5, market)];
  };
  expect(valuesOn([0, 1, 2])).toEqual([0, 1, 2].flatMap((k) => valuesOn([k])));
});

it('the table of the normal law is within 1e-15 of the error function', () => {
  let worst = 0;
  for (let x = -9; x < 9; x += 0.00037) worst = Math.max(worst, Math.abs(tabledNormalCdf()(x) - normalCdf(x)));
  expect(worst).toBeLessThan(1e-15);
});

it.each([
  ['AAPL  240621C00190000', { type: 'call', underlying: 'AAPL', expiry: '2024-06-21', strike: 190 }],
  ['SPXW250103P05912500', { type: 'put', underlying: 'SPX', expiry: '2025-01-03', strike: 5912.5 }],
  ['-F240621P12.5', { type: 'put', underlying: 'F', expiry: '2024-06-21', strike: 12.5 }],
  ['US0378331005', undefined],
  ['AAPL241321C00190000', undefined],
])('the symbol %s', (symbol, terms) => expect(listedOption(symbol)).toEqual(terms));
