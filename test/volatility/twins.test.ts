// Expected values come from each filter's plain form, which a copy of it always runs in.
import { describe, expect, it } from 'vitest';
import { rollingForecasts } from '../../src/api/index.js';
import { gpdTail } from '../../src/engine/parts.js';
import { empiricalEs } from '../../src/laws/empirical.js';
import { densities } from '../../src/volatility/densities.js';
import { filters } from '../../src/volatility/filters/index.js';
import { Fitter } from '../../src/volatility/fitting/fitter.js';
import { Likelihood } from '../../src/volatility/fitting/likelihood.js';
import { ScaledWindow } from '../../src/volatility/fitting/scaled-window.js';
import { CaviarWindow } from '../../src/volatility/kernel/caviar-window.js';
import { volatilityModel } from '../../src/volatility/model.js';
import { dataset, expectRelative, simulated } from '../series.js';

const { normal, student } = densities;
const { garch, gjr, egarch, tgarch, gas, ewma, aparch, cgarch } = filters;

function evaluated(filter, returns, mean, parameters) {
  const window = new ScaledWindow(returns.length, mean);
  window.load(returns);
  const likelihood = new Likelihood(volatilityModel(filter, student), window);
  const start = likelihood.startAt(likelihood.model.recursion.start(0.1, 0.8), 0.1).map((value) => value + 0.02);
  const p = Float64Array.from(start, (value, i) => parameters?.[i] ?? value);
  const [gradient, information] = [new Float64Array(p.length), new Float64Array(p.length ** 2)];
  const value = likelihood.evaluate(p, gradient);
  likelihood.expectedCurvature(information);
  const h = window.h.slice();
  const height = likelihood.height(p, p.slice());
  return { hasTwin: likelihood.model.recursion.twin !== undefined, h, value, height, gradient, information };
}

const bothForms = (filter, ...rest) => [filter, { ...filter }].map((form) => evaluated(form, ...rest));

function expectAlike([twin, plain]) {
  expect([twin.hasTwin, plain.hasTwin]).toEqual([true, false]);
  twin.h.forEach((h, t) => expectRelative(h, plain.h[t], 1e-12));
  for (const value of [twin.value, twin.height, plain.height]) expectRelative(value, plain.value, 1e-12);
  twin.gradient.forEach((slope, i) => expectRelative(plain.gradient[i], slope, 1e-4));
}

function rolled(filter, returns, options) {
  const model = volatilityModel(filter, normal);
  const method = { name: 'tried', multiDay: true, forecast: (past) => past.filtered(model, gpdTail) };
  const { fits, methods } = rollingForecasts(returns, { methods: [method], levels: [0.99], ...options });
  const { loglik, status, parameters } = fits[0];
  return { loglik, status, parameters, var: methods[0].levels[0].var };
}

// The kernel takes days in pairs, so odd and even counts differ.
describe.each([
  [201, 'ar1'],
  [200, 'constant'],
  [201, 'zero'],
])('on %d days with the mean %s', (days, mean) => {
  const returns = simulated(days, 5);

  it.each([garch, gjr, egarch, tgarch, gas, ewma(), aparch, cgarch])('the twin of $name gives what its plain form gives', (filter) =>
    expectAlike(bothForms(filter, returns, mean)),
  );

  it("APARCH's twin has the plain form's information", () => {
    const [twin, plain] = bothForms(aparch, returns, mean);
    plain.information.forEach((entry, i) => expect(Math.abs(twin.information[i] - entry)).toBeLessThanOrEqual(1e-5 * Math.abs(entry)));
  });

  it("the component model's twin agrees to the last bit, also on a bound", () => {
    const [twin, plain] = bothForms(cgarch, returns, mean, [1e-4, 0, 0.9, 0.9999, 0.03]);
    expect(twin).toEqual({ ...plain, hasTwin: true });
  });
});

it.each([1, 1.37, 3])('APARCH takes a power of %f of shocks from nothing to a crash', (delta) => {
  const returns = simulated(400, 2).map((value, t) => (t % 7 === 0 ? 0 : value * 10 ** -(t % 13)));
  returns[300] = -50;
  const [twin, plain] = bothForms(aparch, returns, 'zero', [1e-8, 0.3, 0.01, -0.99, delta]);
  twin.h.forEach((h, t) => expectRelative(h, plain.h[t], 1e-13));
  expect(twin.gradient.every(Number.isFinite)).toBe(true);
});

it('a variance under zero has no likelihood', () => {
  for (const { value, height } of bothForms(cgarch, simulated(200, 5), 'constant', [0.01, 0, 0, 0.5, 3])) {
    expect([value, height]).toEqual([NaN, NaN]);
  }
});

it('the component model makes the same fits in both forms, on windows where one component vanishes', () => {
  const [twin, plain] = [cgarch, { ...cgarch }].map((form) => rolled(form, simulated(290, 3), { window: 250 }));
  expect(twin.parameters.alpha.includes(0) || twin.parameters.eta.includes(0)).toBe(true);
  expect(twin).toEqual(plain);
});

it.each([aparch, cgarch])("$name is set aside for the window's own variance when its estimates explode", (filter) => {
  const window = new ScaledWindow(200, 'constant');
  window.load(simulated(200, 2));
  const fitter = new Fitter(volatilityModel(filter, normal), window);
  fitter.fit('fresh');
  fitter.p[0] = 1e6;
  const { status, nextSigma, parameters } = fitter.fit('keep');
  expect([status, nextSigma, parameters.omega, fitter.paths(2)]).toEqual(['fallback:constant-variance', window.scale, NaN, undefined]);
});

it.each([aparch, cgarch])('$name has the same forecasts over five days in both forms', (filter) => {
  const options = { window: 1000, horizon: 5, paths: 1001 };
  const [twin, plain] = [filter, { ...filter }].map((form) => rolled(form, dataset('dem-gbp').slice(0, 1008), options));
  twin.var.forEach((value, day) => expectRelative(value, plain.var[day], 1e-5));
});

describe.each([200, 201, 202, 203, 9000])("CAViaR's pass over %d days", (days) => {
  const losses = simulated(days, 6).map((value) => Math.round(20 * value) / 20);
  const scales = [
    { omega: 0.05, byLoss: 0.2, byGain: 0.07, beta: 0.8 },
    { omega: 0.06, byLoss: 0.2, byGain: 0.07, beta: 0.8 },
    { omega: 1, byLoss: 0, byGain: 0, beta: 0 },
    { omega: 0.5, byLoss: 2, byGain: 2, beta: 0.9 },
  ];

  function plain({ omega, byLoss, byGain, beta }) {
    const all = [1];
    for (const loss of losses) all.push(omega + byLoss * Math.max(loss, 0) + byGain * Math.max(-loss, 0) + beta * all.at(-1));
    const next = all.pop();
    return { next, ratios: losses.map((loss, t) => loss / all[t]), meanLog: all.reduce((sum, s) => sum + Math.log(s), 0) / days };
  }

  it('scales the losses as a plain loop does', () => {
    const [{ ratios, next }, wanted] = [new CaviarWindow(losses).scaled(scales[0]), plain(scales[0])];
    expectRelative(next, wanted.next, 1e-13);
    expect([...ratios]).toEqual(Array.from(wanted.ratios, (ratio) => expect.closeTo(ratio, 12)));
  });

  it.each([0.3, 0.9, 0.995])('gives the score of the sorted ratios at %f, whatever it scored before', (level) => {
    const [window, other] = [losses, losses.map(Math.abs)].map((values) => new CaviarWindow(values));
    for (const scale of scales) {
      const { ratios, meanLog } = plain(scale);
      expect(window.score(scale, level)).toBeCloseTo(Math.log(empiricalEs(ratios.sort(), level)) + meanLog, 11);
      other.score(scale, level);
    }
  });
});

describe('APARCH at a power of 1, where the likelihood has a kink at every return', () => {
  const returns = simulated(430, 4, (h, e) => (0.1 + 0.3 * Math.abs(e) ** 0.6 + 0.65 * h ** 0.3) ** (1 / 0.3));

  it.each(['constant', 'ar1'])('ends on the highest of the small peaks in the mean %s', (mean) => {
    const [twin, plain] = [aparch, { ...aparch }].map((form) => rolled(form, returns, { window: 400, mean }));
    const gains = twin.loglik.map((value, day) => value - plain.loglik[day]);
    expect(twin.parameters.delta).toContain(1);
    expect(Math.min(...gains)).toBeGreaterThan(-1e-5);
    expect(Math.max(...gains)).toBeGreaterThan(1e-3);
    expect(twin.status).toEqual(plain.status);
  });

  it('reports the likelihood of the parameters that it reports', () => {
    const { loglik, parameters } = rolled(aparch, returns, { window: 400 });
    loglik.forEach((reported, day) => {
      const p = Object.fromEntries(Object.entries(parameters).map(([name, values]) => [name, values[day]]));
      const errors = returns.slice(day, day + 400).map((value) => value - p.mu);
      const state = { memory: new Float64Array(1) };
      let h = aparch.first(p, errors.reduce((sum, e) => sum + e * e, 0) / 400, state.memory);
      let sum = 0;
      for (const e of errors) {
        sum -= (Math.log(2 * Math.PI * h) + (e * e) / h) / 2;
        h = aparch.step(p, h, e, state);
      }
      expect(reported).toBeCloseTo(sum, 6);
    });
  });

  it('after a long halt, does as well with a fitted mean as with a mean of zero, which is one of its choices', () => {
    const halted = simulated(300, 7).fill(0, 215, 260);
    const [fitted, zero] = ['constant', 'zero'].map((mean) => rolled(aparch, halted, { window: 250, mean }));
    expect(Math.min(...fitted.loglik.map((value, day) => value - zero.loglik[day]))).toBeGreaterThan(-1e-4);
    expect(fitted.status).not.toContain('fallback:best-found');
  });

  it('searched afresh, is a function of its window alone', () => {
    const [whole, late] = [0, 20].map((from) => rolled(aparch, returns.slice(from), { window: 400, search: 'fresh' }));
    expect(late.var).toEqual(whole.var.slice(20));
  });
});

it.each([1, 4, 5, 6, 11, 12])('a plain filter with %d parameters and a column has the gradient of finite differences', (count) => {
  const names = Array.from({ length: count }, (_, i) => `weight${i}`);
  const filter = {
    name: 'many',
    parameters: Object.fromEntries(names.map((name) => [name, { lower: 0 }])),
    columns: ['range'],
    start: () => Object.fromEntries(names.map((name) => [name, 0.3 / count])),
    step: (p, h, e, { columns }) => names.reduce((sum, name, i) => sum + p[name] * Math.abs(e - i / 4 + columns[0]) ** 1.5, 0.1 + h / 2),
  };
  const window = new ScaledWindow(301, 'constant');
  window.load(simulated(301, 5), { column: () => simulated(301, 6), revalued: false });
  const likelihood = new Likelihood(volatilityModel(filter, normal), window);
  const p = Float64Array.from(likelihood.startAt(likelihood.model.recursion.start(0, 0), 0.1));
  const gradient = new Float64Array(p.length);
  // The first gradients are trials, whose runs take turns.
  for (let turn = 0; turn < 20; turn++) likelihood.evaluate(p, gradient);
  const [estimates, column] = [filter.start(), window.column('range')];
  const last = column.reduce((h, value, t) => filter.step(estimates, h, window.y[t] - 0.1, { columns: [value] }), window.seed(0.1));
  expect(window.h[301]).toBe(last);
  gradient.forEach((slope, i) => {
    const [up, down] = [1e-6, -1e-6].map((shift) => likelihood.height(p.with(i, p[i] + shift), p.slice()));
    expectRelative(slope, (up - down) / 2e-6, 1e-4);
  });
});

it('a filter whose state outside its memory first acts after many windows is fitted like one that keeps it there', () => {
  const returns = simulated(330, 9).with(305, 12);
  const coolingDown = (stateOf) => ({
    ...garch,
    name: 'cooling',
    memory: 1,
    first(p, h0, memory) {
      stateOf(memory)[0] = 0;
      return h0;
    },
    step(p, h, e, { memory }) {
      const state = stateOf(memory);
      state[0] = e * e > 36 * h ? 5 : Math.max(0, state[0] - 1);
      return p.omega + (state[0] > 0 ? p.alpha / 4 : p.alpha) * e * e + p.beta * h;
    },
  });
  const outside = [0];
  const [tidy, untidy] = [(memory) => memory, () => outside].map((stateOf) => rolled(coolingDown(stateOf), returns, { window: 300 }));
  expect(untidy).toEqual(tidy);
});

describe("a user's filter that keeps something outside its memory is fitted like one that does not", () => {
  const twoLags = {
    name: 'two-lags',
    parameters: { lag: { lower: 0, upper: 1 }, ...garch.parameters },
    start: (reaction, decay) => ({ lag: 0, ...garch.start(reaction, decay) }),
  };
  const nextVariance = (p, h, e, before) => p.omega + p.alpha * e * e + p.lag * before * before + p.beta * h;
  const tidy = {
    ...twoLags,
    memory: 1,
    step(p, h, e, { memory }) {
      const next = nextVariance(p, h, e, memory[0]);
      memory[0] = e;
      return next;
    },
  };

  function untidy(isStrict) {
    let [current, before] = [undefined, 0];
    return {
      ...twoLags,
      first(p, h0) {
        [current, before] = [p, 0];
        return h0;
      },
      step(p, h, e) {
        if (isStrict && p !== current) throw new Error('These are not the parameters of this run.');
        const next = nextVariance(p, h, e, before);
        before = e;
        return next;
      },
    };
  }

  let last = 0;
  const returns = simulated(520, 9, (h, e) => {
    const next = 0.1 + 0.02 * e * e + 0.3 * last * last + 0.55 * h;
    last = e;
    return next;
  });

  it.each([
    ['constant', false],
    ['zero', false],
    ['constant', true],
  ])('with the mean %s, and throwing: %s', (mean, isStrict) => {
    const wanted = rolled(tidy, returns, { window: 500, mean });
    expect(wanted.parameters.lag[0]).toBeGreaterThan(0.1);
    expect(rolled(untidy(isStrict), returns, { window: 500, mean })).toEqual(wanted);
  });
});
