import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitGarch, listMethods, nextForecast, rollingForecasts } from '../../src/api/index.js';
import { dataset, expectRelative, simulated } from '../series.js';

const FIVE = ['garch-evt', 'garch-normal', 'fhs', 'hs', 'evt'];
const WIDE = [...FIVE, 'ensemble', 'garch-skewt', 'egarch-evt', 'age-hs', 'riskmetrics', 'normal', 'anchored-evt', 'cornish-fisher'];
const bmw = dataset('bmw');
const breaches = ({ loss, methods }) => methods.map(({ levels }) => levels.map((level) => level.var.filter((v, t) => loss[t] > v).length));
const figures = ({ methods }, from = 0, to = undefined) =>
  methods.flatMap(({ levels }) => levels.flatMap((level) => [...level.var.slice(from, to), ...level.es.slice(from, to)]));

describe('BMW breach counts, from an independent multi-start SciPy implementation', () => {
  it('with a constant mean', () => {
    expect(breaches(rollingForecasts(bmw, { methods: FIVE }))).toEqual([
      [268, 123, 53, 28],
      [201, 128, 81, 56],
      [270, 134, 59, 30],
      [259, 126, 62, 30],
      [252, 126, 55, 31],
    ]);
  }, 60_000);

  it("with the ar1 mean, which are also those of McNeil and Frey's table 2", () => {
    expect(breaches(rollingForecasts(bmw, { methods: ['garch-evt'], mean: 'ar1', levels: [0.95, 0.99, 0.995] }))).toEqual([[261, 48, 29]]);
  }, 60_000);
});

describe('properties', { timeout: 60_000 }, () => {
  const series = fc.nat(5000).map((from) => bmw.slice(from, from + 260));
  const options = { methods: WIDE, window: 250, levels: [0.8, 0.99] };
  const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 10 });

  it('VaR and ES scale with the input', () => {
    holds(series, fc.constantFrom(1e-6, 100, 1e9), (returns, factor) => {
      const scaled = figures(
        rollingForecasts(
          returns.map((value) => value * factor),
          options,
        ),
      );
      figures(rollingForecasts(returns, options)).forEach((value, i) => expectRelative(scaled[i] / factor, value, 1e-4));
    });
  });

  it('no forecast sees its own day or a later one', () => {
    holds(series, fc.nat(9), (returns, day) => {
      const changed = rollingForecasts(returns.slice().fill(-0.5, 250 + day), options);
      expect(figures(changed, 0, day + 1)).toEqual(figures(rollingForecasts(returns, options), 0, day + 1));
    });
  });

  it('ES is at least VaR, whatever the returns', () => {
    const value = fc.oneof(
      fc.constant(0),
      fc.integer({ min: -3, max: 3 }),
      fc.integer({ min: -1e6, max: 1e6 }).map((x) => x / 1e4),
    );
    holds(fc.array(value, { minLength: 104, maxLength: 104 }), (returns) => {
      for (const { levels } of rollingForecasts(returns, { ...options, window: 100 }).methods) {
        for (const level of levels) level.var.forEach((v, t) => expect(level.es[t]).toBeGreaterThanOrEqual(v));
      }
    });
  });

  it('with a fresh search, every forecast is a function of its window to the last bit', () => {
    holds(series, (returns) => {
      const fresh = { ...options, search: 'fresh' };
      expect(figures(rollingForecasts(returns.slice(7), fresh))).toEqual(figures(rollingForecasts(returns, fresh), 7));
    });
  });

  it('a backtest ends in the very forecast that the last window alone gives', () => {
    const nextOf = ({ methods }) => methods.map(({ next }) => next);
    holds(series, (returns) => {
      expect(nextOf(rollingForecasts(returns, options))).toEqual(nextOf(nextForecast(returns.slice(10), options)));
    });
  });
});

describe('following the optima from day to day', { timeout: 60_000 }, () => {
  const runs = (returns, options) => ['follow', 'fresh'].map((search) => rollingForecasts(returns, { ...options, search }));

  it("gives a fresh search's GARCH-EVT figures on every BMW window", () => {
    const [followed, fresh] = runs(bmw, { methods: ['garch-evt'] }).map((run) => figures(run));
    expect(followed.reduce((most, value, i) => Math.max(most, Math.abs(value / fresh[i] - 1)), 0)).toBeLessThan(1e-5);
  });

  it.each([
    ['short windows, where optima compete', bmw.slice(0, 3000), 250],
    ['windows that an outlier passes through', bmw.slice(0, 1700).with(600, -0.35), 500],
  ])('reaches the maximum of a fresh search on %s', (_, returns, window) => {
    const [followed, fresh] = runs(returns, { methods: ['garch-normal'], window }).map(({ fits }) => fits[0].loglik);
    expect(followed.filter((value, day) => value < fresh[day] - 0.01)).toHaveLength(0);
  });
});

describe('options', () => {
  const returns = bmw.slice(0, 330);
  const run = (options, values = returns) =>
    rollingForecasts(values, { methods: ['garch-normal'], window: 300, levels: [0.99], search: 'fresh', ...options });

  it('an expanding window fits all the past', () => {
    const { nextMean, nextSigma } = fitGarch(returns.slice(0, 329));
    expectRelative(run({ expanding: true }).methods[0].levels[0].var[29], -nextMean + 2.3263478740408408 * nextSigma, 1e-12);
  });

  it('between refits the parameters stand and the filter moves', () => {
    const [fits] = run({ refit: 10 }).fits;
    const { mu, omega, alpha, beta } = fitGarch(returns.slice(10, 310)).parameters;
    expectRelative(fits.parameters.omega[17], omega, 1e-12);
    const errors = returns.slice(17, 317).map((value) => (value - mu) ** 2);
    const seed = errors.reduce((sum, value) => sum + value) / 300;
    expectRelative(
      fits.sigma[17] ** 2,
      errors.reduce((h, e2) => omega + alpha * e2 + beta * h, omega + (alpha + beta) * seed),
      1e-10,
    );
    expect(fits.parameters.beta[20]).toBe(run({}).fits[0].parameters.beta[20]);
  });

  it.each([1, 4])('a strategy keeps each of its own estimates for %d days', (refit) => {
    const keeping = (name, sign) => ({
      name,
      forecast(past) {
        const last = past.kept(() => sign * past.returns.at(-1));
        const first = past.kept(() => past.returns[0]);
        return { var: () => last, es: () => 1 + first };
      },
    });
    const { methods } = run({ refit, methods: [keeping('one', 1), keeping('other', -1)] });
    const refitDays = Array.from({ length: 30 }, (_, day) => day - (day % refit));
    expect([...methods[0].levels[0].var]).toEqual(refitDays.map((day) => returns[day + 299]));
    expect([...methods[1].levels[0].var]).toEqual(refitDays.map((day) => -returns[day + 299]));
    expect([...methods[0].levels[0].es]).toEqual(refitDays.map((day) => 1 + returns[day]));
  });

  it('an estimate that keeps another within it leaves the later ones their places', () => {
    function forecast(past) {
      const outer = past.kept(() => past.kept(() => 1) + 1);
      const later = past.kept(() => 3);
      return { var: () => outer, es: () => later };
    }
    const [{ var: first, es: second }] = run({ refit: 4, methods: [{ name: 'nested', forecast }] }).methods[0].levels;
    expect([new Set(first), new Set(second)]).toEqual([new Set([2]), new Set([3])]);
  });

  it("a past that is first read after the run holds its own day's window, scaled or not", () => {
    const pasts = [];
    function forecast(past) {
      pasts.push([past, past.scaled([{ day: 0, scale: 2 }])]);
      return { var: () => 1, es: () => 2 };
    }
    run({ methods: [{ name: 'late', forecast }] });
    const window = [...returns.slice(5, 305)];
    expect(pasts[5].map((past) => [...past.returns])).toEqual([window, window.with(0, window[0] / 2)]);
  });

  it('between refits, a method that keeps no estimates has the same record in any company', () => {
    const [alone, [hs, garch]] = [['hs'], ['hs', 'garch-normal']].map((methods) => run({ refit: 7, methods }).methods);
    expect([alone[0].nextRow, hs.nextRow]).toEqual([undefined, undefined]);
    expect(garch.nextRow[0].var).not.toBe(garch.next[0].var);
  });

  it('a short position is a long one in minus the returns', () => {
    const [short, long] = [
      run({ side: 'short', methods: FIVE }),
      run(
        { methods: FIVE },
        returns.map((value) => 0 - value),
      ),
    ];
    expect([short.loss, figures(short)]).toEqual([long.loss, figures(long)]);
  });

  it('resampled FHS is seeded, and near the exact form', () => {
    const fhs = (options) => figures(run({ methods: ['fhs'], levels: [0.9], ...options }));
    const drawn = fhs({ draws: 50000 });
    expect(drawn).toEqual(fhs({ draws: 50000 }));
    expect(drawn).not.toEqual(fhs({ draws: 50000, seed: 2 }));
    fhs({}).forEach((value, i) => expectRelative(drawn[i], value, 0.08));
  });

  it('the next forecast is the one that a longer backtest makes', () => {
    const [{ next }] = nextForecast(returns.slice(0, 329), { methods: ['garch-evt'], window: 300, levels: [0.99] }).methods;
    expect([next[0].var, next[0].es]).toEqual(figures(run({ methods: ['garch-evt'] }), 29));
  });

  it('methods on one filter share one fit', () => {
    expect(run({ methods: [...FIVE, 'garch-t', 'garch-t-evt'] }).fits.map(({ model }) => model)).toEqual(['garch', 'garch-t']);
  });

  it('every listed method forecasts', () => {
    const sizes = returns.slice(0, 302).map(Math.abs);
    const columns = { range: sizes, measure: sizes, rescaled: returns.slice(0, 302) };
    const all = figures(run({ methods: listMethods().map(({ name }) => name), columns }, returns.slice(0, 302)));
    expect(all.filter((value) => !(value > 0.01 && value < 0.5))).toEqual([]);
  });

  it.each([
    [{ window: 400 }, /has 330 returns and needs 401.*`window`/],
    [{ methods: ['garch-etv'] }, /no method "garch-etv".*garch-evt/],
    [{ levels: [99] }, /99.*such as 0.99/],
    [{ methods: ['evt'], tailFraction: 0.01 }, /`tailFraction`/],
    [{ horizon: 10, paths: 200 }, /`paths` 1000/],
  ])('refuses %o', (options, message) => expect(() => run(options)).toThrow(message));

  it('refuses a missing return and a constant series', () => {
    expect(() => run({}, returns.with(4, NaN))).toThrow(/Return 5 is NaN/);
    expect(() => run({}, new Float64Array(400))).toThrow(/constant/);
  });
});

describe('hard windows', { timeout: 60_000 }, () => {
  const calm = simulated(200, 9).map((value) => value / 100);
  const run = (returns) => rollingForecasts(returns, { methods: WIDE, window: 100, levels: [0.95, 0.99] });

  it.each([
    ['a halt longer than the window', calm.slice().fill(0, 50, 170)],
    ['stale prices', calm.map((value, t) => (t % 9 ? 0 : value))],
    ['a 300% day', calm.with(120, 3).with(150, -3)],
    ['tied losses', calm.map((value) => Math.sign(value) / 100)],
  ])('%s drops no day', (_, returns) => {
    for (const { method, levels, survival } of run(returns).methods) {
      expect(survival.filter((p) => p >= 0 && p <= 1).length, method).toBe(100);
      for (const level of levels) expect(level.var.filter((v, t) => Number.isFinite(v) && level.es[t] >= v).length, method).toBe(100);
    }
  });

  it('names and counts the fallback for a constant window', () => {
    const { fits, methods } = run(calm.slice().fill(0, 50, 170));
    expect(fits[0].status.filter((status) => status === 'fallback:constant-window')).toHaveLength(21);
    expect(methods[0].notes['fallback:constant-window']).toBe(21);
  });
});

it('the automatic threshold is chosen from past data only', () => {
  const run = (returns) => figures(rollingForecasts(returns, { methods: ['garch-evt', 'evt'], tailFraction: 'auto', window: 500 }), 0, 6);
  expect(run(bmw.slice(0, 510).fill(-0.5, 505))).toEqual(run(bmw.slice(0, 510)));
});
