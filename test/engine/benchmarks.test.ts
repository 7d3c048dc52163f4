import { describe, expect, it } from 'vitest';
import { caviarLaw, nextForecast, rollingForecasts } from '../../src/api/index.js';
import { cornishFisherLaw } from '../../src/laws/cornish-fisher-law.js';
import { normalQuantile } from '../../src/numerics/special.js';
import { dataset, expectRelative, simulated } from '../series.js';

const textbook = (z, skew, kurtosis) =>
  z + ((z * z - 1) * skew) / 6 + ((z ** 3 - 3 * z) * kurtosis) / 24 - ((2 * z ** 3 - 5 * z) * skew ** 2) / 36;

describe('Cornish-Fisher', () => {
  it("gives the textbook's modified VaR", () => {
    const losses = dataset('bmw')
      .slice(-1000)
      .map((value) => -value);
    const centre = losses.reduce((a, b) => a + b) / 1000;
    const moment = (order) => losses.reduce((sum, loss) => sum + (loss - centre) ** order, 0) / 1000;
    const quantile = textbook(2.3263478740408408, moment(3) / moment(2) ** 1.5, moment(4) / moment(2) ** 2 - 3);
    const [{ next }] = nextForecast(dataset('bmw'), { methods: ['cornish-fisher'], levels: [0.99] }).methods;
    expectRelative(next[0].var, centre + Math.sqrt(moment(2)) * quantile, 1e-12);
  });

  it.each([
    [0, 0, false],
    [0.5, 3, false],
    [-1, 30, true],
    [2, 1, true],
    [0, -1.2, true],
  ])('at a skewness of %f and an excess kurtosis of %f is the law of the sorted expansion', (skew, kurtosis, outside) => {
    const count = 200_000;
    const sorted = new Float64Array(count).map((_, i) => textbook(normalQuantile((i + 0.5) / count), skew, kurtosis)).sort();
    const law = cornishFisherLaw(skew, kurtosis);
    for (const level of [0.8, 0.95, 0.99]) {
      const tail = sorted.slice(Math.round(level * count));
      expectRelative(law.var(level), tail[0], 1e-3);
      expectRelative(law.es(level), tail.reduce((a, b) => a + b) / tail.length, 1e-3);
      expectRelative(law.survival(law.var(level)), 1 - level, 1e-8);
    }
    expect(law.note(0.99) !== undefined).toBe(outside);
  });
});

describe('CAViaR', () => {
  it('finds the VaR and ES of a series that follows its recursion', () => {
    const next = (h, e) => (0.05 + (e < 0 ? 0.2 : 0.04) * Math.abs(e) + 0.85 * Math.sqrt(h)) ** 2;
    for (const last of [[0, 0, 0], [-4]]) {
      const returns = [...simulated(30_000, 1, next), ...last];
      const sigma = Math.sqrt(returns.reduce(next, 1));
      const law = caviarLaw(returns.map((value) => -value));
      expectRelative(law.var(0.95), 1.644854 * sigma, 0.05);
      expectRelative(law.es(0.95), 2.062713 * sigma, 0.05);
    }
  });

  it('scales by the square root of the horizon, and has no figure beyond its window', () => {
    const run = (horizon) => rollingForecasts(simulated(104, 2), { methods: ['caviar'], window: 100, levels: [0.95, 0.995], horizon });
    const [one, four] = [1, 4].map((horizon) => run(horizon).methods[0].levels);
    expect([four[0].var[0], one[1].var[0]]).toEqual([2 * one[0].var[0], NaN]);
  });

  it.each([
    ['300 days', 300, (value) => -value, 0.024279524961085992, 0.03713011339142684],
    ['301 days', 301, (value) => -value, 0.02416856071747867, 0.037188414413693874],
    ['days without a gain', 300, Math.abs, 0.031743161794173844, 0.04244555471168181],
  ])('on %s gives the figures of release 5b99245, which had a plain loop', (_, days, lossOf, valueAtRisk, shortfall) => {
    const law = caviarLaw(dataset('bmw').slice(0, days).map(lossOf));
    expectRelative(law.var(0.9), valueAtRisk, 1e-10);
    expectRelative(law.es(0.9), shortfall, 1e-10);
  });

  describe('with refits every 10 days', () => {
    const returns = dataset('bmw').slice(0, 325);
    const run = (options, days = returns.length) =>
      rollingForecasts(returns.slice(0, days), { methods: ['caviar'], window: 300, levels: [0.9, 0.95], ...options }).methods[0];
    const [daily, seldom] = [run({}), run({ refit: 10 })];

    it('estimates on those days alone, and still follows the market', () => {
      for (const at of [0, 1]) {
        const values = seldom.levels[at].var;
        const agree = [...values.keys()].filter((day) => values[day] === daily.levels[at].var[day]);
        expect([agree, new Set(values).size]).toEqual([[0, 10, 20], 25]);
        values.forEach((value, day) => expectRelative(value, daily.levels[at].var[day], 0.25));
      }
    });

    it('foretells the next row by the estimates that it keeps, also where their day is yet to be scored', () => {
      expect(run({ refit: 10 }, 315).nextRow[1].var).toBe(seldom.levels[1].var[15]);
      expect(run({ refit: 10, horizon: 4 }, 312).nextRow[1].var).toBe(2 * seldom.levels[1].var[12]);
    });
  });

  it('between refits, falls back when the tail comes to hold no loss, and estimates as soon as it holds some', () => {
    const swings = simulated(100, 3);
    const gains = simulated(100, 4).map((value) => 1 + Math.abs(value));
    const notesOf = (...parts) =>
      rollingForecasts(
        parts.flatMap((part) => [...part]),
        { methods: ['caviar'], window: 100, levels: [0.9], refit: 1000 },
      ).methods[0].noteRows['fallback:empirical-tail'];
    expect(notesOf(swings, gains, [0])).toContain(100);
    expect(notesOf(gains, swings)).not.toContain(99);
  });

  it('keeps its place among the estimates of a strategy while the window is constant', () => {
    function forecast(past) {
      const law = caviarLaw(past.losses.values, 1, past);
      const margin = past.kept(() => 2);
      return { var: (level) => margin + law.var(level), es: (level) => margin + law.es(level) };
    }
    const returns = [...new Float64Array(102), ...simulated(30, 3)];
    const options = { window: 100, levels: [0.9], refit: 10 };
    const { methods } = rollingForecasts(returns, { methods: ['caviar', { name: 'padded', forecast }], ...options });
    expect(methods[1].levels[0].var).toEqual(methods[0].levels[0].var.map((value) => 2 + value));
  });

  it('falls back on the sample where the tail holds no loss', () => {
    const law = caviarLaw(Array.from({ length: 101 }, (_, t) => -1 - t));
    expect([law.var(0.9), law.note(0.9)]).toEqual([expect.closeTo(-11, 12), 'fallback:empirical-tail']);
  });
});
