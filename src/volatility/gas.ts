// A score-driven GJR. The squared shock gives way to the score of a Student t with fixed degrees of freedom nu:
// h[t+1] = omega + (alpha + gamma 1{e < 0}) w e^2 + beta h, with w = (nu + 1) h / ((nu - 2) h + e^2).
// Since w e^2 < (nu + 1) h, no single day can raise the variance without bound.
import type { Recursion } from './model.js';
import { fall, thresholdFamily } from './threshold-family.js';

const NU = 8;

const weight = (h: number, e: number): number => ((NU + 1) * h) / ((NU - 2) * h + e * e);

export const gas: Recursion = {
  name: 'gas',
  ...thresholdFamily(1, 2),

  forward([omega, alpha, beta, gamma], { n, h0, e, h }) {
    let value = omega + (alpha + gamma / 2 + beta) * h0;
    for (let t = 0; t < n; t++) {
      h[t] = value;
      value = omega + beta * value + (alpha * e[t] + gamma * fall(e[t])) * e[t] * weight(value, e[t]);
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
      const inverse = 1 / ((NU - 2) * h[t] + e[t] * e[t]);
      const weighted = (NU + 1) * h[t] * inverse * e[t];
      const reaction = (NU + 1) * inverse * inverse * (alpha * e[t] + gamma * fall(e[t]));
      byOmega += carried;
      byAlpha += carried * weighted * e[t];
      byGamma += carried * weighted * fall(e[t]);
      byBeta += carried * h[t];
      byE[t] += carried * reaction * 2 * (NU - 2) * h[t] * h[t];
      carried = byH[t] + (beta + reaction * e[t] * e[t] * e[t]) * carried;
    }
    gradient.set([byOmega + carried, byAlpha + carried * h0, byBeta + carried * h0, byGamma + (carried * h0) / 2]);
    return carried * (alpha + gamma / 2 + beta);
  },

  advance([omega, alpha, beta, gamma], h, e) {
    for (let i = 0; i < h.length; i++) h[i] = omega + beta * h[i] + (alpha * e[i] + gamma * fall(e[i])) * e[i] * weight(h[i], e[i]);
  },
};
