// Likelihoods multiply their terms and take one logarithm now and then, since a logarithm a day would dominate a pass.
// The t laws are parameterised by 1/nu, in which the likelihood is close to quadratic.
import { digamma } from '../numerics/special.js';
import { normalLaw } from '../tails/normal-law.js';
import { hansenConstants, studentLaw, studentLogConstant } from '../tails/student-law.js';
import type { Density } from './model.js';

const MIN_NU = 2.1;
const MAX_NU = 500;

const nearOverflow = (product: number): boolean => product > 1e100 || product < 1e-100;

/** The derivative of studentLogConstant. */
const constantSlope = (nu: number): number => 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2));

export const normal: Density = {
  name: 'normal',
  lower: [],
  upper: [],
  start: [],
  named: () => ({}),
  lossLaw: () => normalLaw,
  score(_p, _at, { n, e, h, byE, byH }) {
    let sum = 0;
    let product = 1;
    for (let t = 0; t < n; t++) {
      const inverse = 1 / h[t];
      const ratio = e[t] * e[t] * inverse;
      sum += ratio;
      byE[t] = -e[t] * inverse;
      byH[t] = 0.5 * (ratio - 1) * inverse;
      product *= h[t];
      if (nearOverflow(product)) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -0.5 * (sum + Math.log(product) + n * Math.log(2 * Math.PI));
  },
};

export const student: Density = {
  name: 't',
  lower: [1 / MAX_NU],
  upper: [1 / MIN_NU],
  start: [1 / 6],
  named: (p, at) => ({ nu: 1 / p[at] }),
  lossLaw: (p, at) => studentLaw(1 / p[at], 0),
  score(p, at, { n, e, h, byE, byH }, gradient) {
    const nu = 1 / p[at];
    const spread = 1 / (nu - 2);
    let logH = 0;
    let logKernel = 0;
    let variances = 1;
    let kernels = 1;
    let shares = 0;
    for (let t = 0; t < n; t++) {
      const square = e[t] * e[t] * spread;
      const total = h[t] + square;
      const both = 1 / (h[t] * total);
      const share = square * h[t] * both;
      shares += share;
      byE[t] = -(nu + 1) * spread * e[t] * h[t] * both;
      byH[t] = 0.5 * ((nu + 1) * share - 1) * total * both;
      variances *= h[t];
      kernels *= total * total * both;
      if (nearOverflow(variances) || kernels > 1e100) {
        logH += Math.log(variances);
        logKernel += Math.log(kernels);
        variances = kernels = 1;
      }
    }
    logKernel += Math.log(kernels);
    gradient[at] = -nu * nu * (n * constantSlope(nu) - 0.5 * logKernel + 0.5 * (nu + 1) * spread * shares);
    return n * studentLogConstant(nu) - 0.5 * (logH + Math.log(variances) + (nu + 1) * logKernel);
  },
};

/** Hansen's skewed t: density b c (1 + s^2/(nu - 2))^(-(nu + 1)/2), where s = (b z + a)/(1 + skew sign(b z + a)). */
export const skewedStudent: Density = {
  name: 'skewt',
  lower: [1 / MAX_NU, -0.95],
  upper: [1 / MIN_NU, 0.95],
  start: [1 / 6, 0],
  named: (p, at) => ({ nu: 1 / p[at], skew: p[at + 1] }),
  lossLaw: (p, at) => studentLaw(1 / p[at], -p[at + 1]),
  score(p, at, { n, e, h, byE, byH }, gradient) {
    const nu = 1 / p[at];
    const skew = p[at + 1];
    const { a, b, aPerSkew } = hansenConstants(nu, skew);
    const spread = 1 / (nu - 2);
    const narrowing = 1 / (1 - skew * skew);
    let logH = 0;
    let logKernel = 0;
    let variances = 1;
    let kernels = 1;
    let byA = 0;
    let byB = n / b;
    let bySkew = 0;
    let shares = 0;
    for (let t = 0; t < n; t++) {
      const inverse = 1 / Math.sqrt(h[t]);
      const z = e[t] * inverse;
      const w = b * z + a;
      const side = 1 - 2 * Number(w < 0);
      const stretch = (1 - skew * side) * narrowing;
      const s = w * stretch;
      const kernel = 1 + s * s * spread;
      const byS = (-(nu + 1) * spread * s) / kernel;
      const byW = byS * stretch;
      shares -= byS * s;
      byA += byW;
      byB += byW * z;
      bySkew -= byW * s * side;
      byE[t] = byW * b * inverse;
      byH[t] = -0.5 * (1 + byW * b * z) * inverse * inverse;
      variances *= h[t];
      kernels *= kernel;
      if (nearOverflow(variances) || kernels > 1e100) {
        logH += Math.log(variances);
        logKernel += Math.log(kernels);
        variances = kernels = 1;
      }
    }
    logKernel += Math.log(kernels);
    const throughA = byA - (byB * a) / b;
    const aByNu = a * (constantSlope(nu) + spread - 1 / (nu - 1));
    gradient[at] = -nu * nu * (n * constantSlope(nu) - 0.5 * logKernel + 0.5 * spread * shares + throughA * aByNu);
    gradient[at + 1] = bySkew + throughA * aPerSkew + (byB * 3 * skew) / b;
    return n * (Math.log(b) + studentLogConstant(nu)) - 0.5 * (logH + Math.log(variances) + (nu + 1) * logKernel);
  },
};
