import { describe, expect, it } from 'vitest';
import { rollingForecasts } from '../../src/api/index.js';
import { studentLaw } from '../../src/laws/student-law.js';
import { densities } from '../../src/volatility/densities.js';
import { filters } from '../../src/volatility/filters/index.js';
import { Likelihood } from '../../src/volatility/fitting/likelihood.js';
import { ScaledWindow } from '../../src/volatility/fitting/scaled-window.js';
import { Paths } from '../../src/volatility/kernel/paths.js';
import { estimatesOf, volatilityModel } from '../../src/volatility/model.js';
import { dataset, expectRelative, simulated } from '../series.js';

const { normal, student, skewedStudent } = densities;
const { garch, gjr, egarch, tgarch, gas, ewma, aparch, cgarch } = filters;

function fitOf(returns, method, options = {}) {
  const [fit] = rollingForecasts([...returns, 0], { methods: [method], window: returns.length, ...options }).fits;
  const parameters = Object.fromEntries(Object.entries(fit.parameters).map(([name, [value]]) => [name, value]));
  return { ...parameters, loglik: fit.loglik[0], sigma: fit.sigma[0] };
}

function expectNear(fit, wanted, tolerance) {
  for (const [name, value] of Object.entries(wanted)) expect(Math.abs(fit[name] - value), `${name} ${fit[name]}`).toBeLessThan(tolerance);
}

// The kernel takes days in pairs, so an odd count is the harder case.
const DAYS = 201;

function likelihoodOf(filter, density) {
  const window = new ScaledWindow(DAYS, 'ar1');
  window.load(simulated(DAYS, 5));
  const likelihood = new Likelihood(volatilityModel(filter, density), window);
  const p = Float64Array.from(likelihood.startAt(likelihood.model.recursion.start(0.1, 0.8), 0.1), (value) => value + 0.02);
  const gradient = new Float64Array(p.length);
  return { window, likelihood, p, gradient, value: likelihood.evaluate(p, gradient) };
}

describe.each([garch, gjr, egarch, tgarch, gas, ewma(), aparch, cgarch])('$name', (filter) => {
  it.each([normal, student, skewedStudent])('has the gradient of finite differences with the $name density', (density) => {
    const { likelihood, p, gradient } = likelihoodOf(filter, density);
    p.forEach((_, i) => {
      const [up, down] = [1e-6, -1e-6].map((shift) => likelihood.evaluate(p.with(i, p[i] + shift), p.slice()));
      expectRelative(gradient[i], (up - down) / 2e-6, likelihood.shortestShift === undefined ? 1e-5 : 1e-4);
    });
  });

  it('moves simulated paths by its own step', () => {
    const { window, likelihood, p } = likelihoodOf(filter, normal);
    const estimates = estimatesOf(likelihood.model.recursion, p);
    const later = [-2, 0.5, 1];
    const residuals = [...window.e.slice(0, DAYS), ...later];
    function varianceAfter(days) {
      const day = { columns: new Float64Array(0), memory: new Float64Array(filter.memory ?? 0) };
      return days.reduce((h, e) => filter.step(estimates, h, e, day), filter.first(estimates, window.seed(p.at(-1)), day.memory));
    }
    const paths = new Paths(3);
    paths.begin(window.h[DAYS], 0, likelihood.pass.paths(estimates, 3));
    // The last path draws the shocks that give these residuals, and then one of 1, which shows its standard deviation.
    const deviationAfter = (count) => Math.sqrt(varianceAfter(residuals.slice(0, DAYS + count)));
    [...later.map((e, count) => e / deviationAfter(count)), 1].forEach((shock) => {
      paths.shocks.set([shock, 3, -1]);
      paths.addDay(Uint32Array.of(1, 2, 0), Infinity, 0.5, false);
    });
    expectRelative(paths.e[2], deviationAfter(later.length), 1e-12);
    expectRelative(paths.total[2], 0.5 * (-2 + 0.5 + 1 + paths.e[2]), 1e-10);
  });
});

it('numerical derivatives reach the published GARCH estimates for DEM/GBP (Fiorentini, Calzolari and Panattoni 1996)', () => {
  const model = volatilityModel({ ...garch }, normal);
  const fit = fitOf(dataset('dem-gbp'), { name: 'plain', forecast: (past) => past.fit(model).fittedLaw });
  expectNear(fit, { mu: -0.00619041, omega: 0.0107613, alpha: 0.153134, beta: 0.805974, loglik: -1106.607881 }, 1e-5);
});

it.each([200, 201])('each density sums its textbook formula over %d days', (days) => {
  const window = new ScaledWindow(days, 'constant');
  window.load(simulated(days, 5));
  // With 6 degrees of freedom the constant of the unit-variance t is 15/32. Hansen's a and b follow from it.
  const c = 15 / 32;
  const hansen = (skew) => (z) => {
    const a = (4 * skew * c * 4) / 5;
    const b = Math.sqrt(1 + 3 * skew * skew - a * a);
    return b * c * (1 + ((b * z + a) / (1 + skew * Math.sign(b * z + a))) ** 2 / 4) ** -3.5;
  };
  for (const [density, own, pdf] of [
    [normal, [], (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)],
    [student, [1 / 6], hansen(0)],
    [skewedStudent, [1 / 6, -0.3], hansen(-0.3)],
  ]) {
    const p = Float64Array.of(0.05, 0.05, 0.85, 0.1, ...own, 0.2);
    const value = new Likelihood(volatilityModel(gjr, density), window).evaluate(p, p.slice());
    const sigmas = window.h.slice(0, days).map(Math.sqrt);
    expectRelative(
      value,
      sigmas.reduce((sum, sigma, t) => sum + Math.log(pdf((window.y[t] - 0.2) / sigma) / sigma), 0),
      1e-12,
    );
  }
});

describe('reference fits', () => {
  it('GJR on DEM/GBP agrees with rugarch, whose first variance differs', () => {
    expectNear(fitOf(dataset('dem-gbp'), 'gjr-normal'), { mu: -0.0079, omega: 0.01123, alpha: 0.1408, beta: 0.8014, gamma: 0.0283 }, 1e-3);
  });

  it('EGARCH on DEM/GBP agrees with rugarch, whose first variance differs', () => {
    expectNear(
      fitOf(dataset('dem-gbp'), 'egarch-normal'),
      { mu: -0.0116, omega: -0.1266, alpha: 0.3328, beta: 0.9125, gamma: -0.0385 },
      1e-3,
    );
  });

  it('APARCH on DEM/GBP agrees with fGarch 4022.89, whose first variance differs', () => {
    const fit = fitOf(dataset('dem-gbp'), 'aparch-normal');
    expectNear(fit, { mu: -0.009347, omega: 0.023003, alpha: 0.174542, gamma: 0.094732, beta: 0.796986 }, 2e-3);
    expectNear(fit, { delta: 1.361801 }, 0.02);
  });

  it('GARCH-t on the last 1,000 BMW returns agrees with fGarch', () => {
    const fit = fitOf(
      dataset('bmw')
        .slice(-1000)
        .map((value) => 100 * value),
      'garch-t',
    );
    expectNear(fit, { mu: 0.042839, omega: 0.047743, alpha: 0.030131, beta: 0.935 }, 1e-5);
    expectNear(fit, { nu: 5.2653, loglik: -1539.924 }, 1e-3);
  });

  it('the skewed t reaches the likelihood of fGarch\'s "sstd", the same family in other parameters', () => {
    expectNear(
      fitOf(
        dataset('bmw')
          .slice(-1000)
          .map((value) => 100 * value),
        'garch-skewt',
      ),
      { nu: 5.26159, loglik: -1539.90961 },
      1e-3,
    );
  });

  it.each([
    ['ewma-normal', { mean: 'zero' }],
    ['riskmetrics', {}],
  ])('%s follows the EWMA recursion', (method, options) => {
    const returns = simulated(500, 6);
    const h = returns.reduce((before, value) => 0.9 * before + 0.1 * value * value, 1);
    const { methods } = rollingForecasts([...returns, 0], { methods: [method], window: 500, lambda: 0.9, levels: [0.99], ...options });
    expectRelative(methods[0].levels[0].var[0], 2.3263478740408408 * Math.sqrt(h), 1e-6);
  });
});

describe('recovery of simulated parameters', () => {
  const reaction = (e) => (e < 0 ? 0.15 : 0.05);
  const truth = { omega: 0.05, alpha: 0.05, beta: 0.85, gamma: 0.1 };
  it.each([
    ['gjr-normal', (h, e) => 0.05 + reaction(e) * e * e + 0.85 * h, truth],
    ['tgarch-normal', (h, e) => (0.05 + reaction(e) * Math.abs(e) + 0.85 * Math.sqrt(h)) ** 2, truth],
    ['gas-normal', (h, e) => 0.05 + (reaction(e) * 9 * e * e) / (6 + (e * e) / h) + 0.85 * h, truth],
    [
      'egarch-normal',
      (h, e) => Math.exp(0.02 + 0.2 * (Math.abs(e) / Math.sqrt(h) - 0.7978845608) - (0.1 * e) / Math.sqrt(h) + 0.9 * Math.log(h)),
      { omega: 0.02, alpha: 0.2, beta: 0.9, gamma: -0.1 },
    ],
  ])('%s', (method, next, wanted) => expectNear(fitOf(simulated(30000, 7, next), method), wanted, 0.02));

  it('aparch-normal', () => {
    const next = (h, e) => (0.05 + 0.1 * (Math.abs(e) - 0.4 * e) ** 1.4 + 0.86 * h ** 0.7) ** (1 / 0.7);
    const fit = fitOf(simulated(20000, 7, next), 'aparch-normal');
    expectNear(fit, { omega: 0.05, alpha: 0.1, beta: 0.86 }, 0.02);
    expectNear(fit, { gamma: 0.4, delta: 1.4 }, 0.15);
  });

  it('cgarch-normal', () => {
    let level = 1;
    function next(h, e) {
      const before = level;
      level = 0.005 + 0.995 * before + 0.03 * (e * e - h);
      return level + 0.12 * (e * e - before) + 0.6 * (h - before);
    }
    const fit = fitOf(simulated(30000, 7, next), 'cgarch-normal');
    expectNear(fit, { omega: 0.005, alpha: 0.12, rho: 0.995, eta: 0.03 }, 0.012);
    expectNear(fit, { beta: 0.6 }, 0.08);
  });

  it('garch-skewt, whose forecast has the heavy side where the losses are', () => {
    const law = studentLaw(6, -0.3);
    const returns = simulated(20000, 8, undefined, law.var);
    const fit = fitOf(returns, 'garch-skewt');
    expectNear(fit, { omega: 0.05, alpha: 0.1, beta: 0.85, skew: -0.3 }, 0.025);
    expectNear(fit, { nu: 6 }, 0.6);
    const { methods } = rollingForecasts([...returns, 0], { methods: ['garch-skewt'], window: 20000, levels: [0.99] });
    expectRelative(methods[0].levels[0].var[0] / fit.sigma, -law.var(0.01), 0.04);
  });
});
