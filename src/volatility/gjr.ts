// GJR-GARCH: h[t] = omega + (alpha + gamma 1{e[t-1] < 0}) e[t-1]^2 + beta h[t-1].
import type { Recursion } from './model.js';
import { fall, thresholdFamily } from './threshold-family.js';

export const gjr: Recursion = {
  name: 'gjr',
  ...thresholdFamily(1, 2),

  forward([omega, alpha, beta, gamma], { n, h0, e, h }) {
    let value = omega + (alpha + gamma / 2 + beta) * h0;
    for (let t = 0; t < n; t++) {
      h[t] = value;
      value = omega + (alpha * e[t] + gamma * fall(e[t])) * e[t] + beta * value;
    }
    h[n] = value;
  },

  backward([, alpha, beta, gamma], { n, h0, e, h, byE, byH }, gradient) {
    let carried = 0;
    let byOmega = 0;
    let byAlpha = 0;
    let byBeta = 0;
    let byGamma = 0;
    for (let t = n - 1; t >= 0; t--) {
      const rise = carried * e[t];
      const drop = carried * fall(e[t]);
      byOmega += carried;
      byAlpha += rise * e[t];
      byGamma += drop * e[t];
      byBeta += carried * h[t];
      byE[t] += 2 * (alpha * rise + gamma * drop);
      carried = byH[t] + beta * carried;
    }
    gradient.set([byOmega + carried, byAlpha + carried * h0, byBeta + carried * h0, byGamma + (carried * h0) / 2]);
    return carried * (alpha + gamma / 2 + beta);
  },

  advance([omega, alpha, beta, gamma], h, e) {
    for (let i = 0; i < h.length; i++) h[i] = omega + (alpha * e[i] + gamma * fall(e[i])) * e[i] + beta * h[i];
  },
};
