// Threshold GARCH on the standard deviation s = sqrt(h): s[t] = omega + (alpha + gamma 1{e[t-1] < 0}) |e[t-1]| + beta s[t-1].
// A shock enters by its size and not its square, so one outlier moves it less than it moves GJR.
import type { Recursion } from './model.js';
import { thresholdFamily } from './threshold-family.js';

const MEAN_SIZE = Math.sqrt(2 / Math.PI);

/** |e| with its corner rounded. A sharp one gives the likelihood a small extra peak wherever the mean passes a return. */
const sizeOf = (e: number): number => Math.sqrt(e * e + 0.05 ** 2);

export const tgarch: Recursion = {
  name: 'tgarch',
  ...thresholdFamily(MEAN_SIZE, 1),

  forward([omega, alpha, beta, gamma], { n, h0, e, h }) {
    let s = omega + (MEAN_SIZE * (alpha + gamma / 2) + beta) * Math.sqrt(h0);
    for (let t = 0; t < n; t++) {
      h[t] = s * s;
      s = omega + (alpha + gamma / 2) * sizeOf(e[t]) - (gamma / 2) * e[t] + beta * s;
    }
    h[n] = s * s;
  },

  backward([, alpha, beta, gamma], { n, h0, e, h, byE, byH }, gradient) {
    let carried = 0;
    let byOmega = 0;
    let byAlpha = 0;
    let byBeta = 0;
    let byGamma = 0;
    for (let t = n - 1; t >= 0; t--) {
      const s = Math.sqrt(h[t]);
      const size = sizeOf(e[t]);
      byOmega += carried;
      byAlpha += carried * size;
      byGamma += 0.5 * carried * (size - e[t]);
      byBeta += carried * s;
      byE[t] += carried * ((alpha + gamma / 2) * (e[t] / size) - gamma / 2);
      carried = 2 * s * byH[t] + beta * carried;
    }
    const seed = carried * Math.sqrt(h0);
    gradient.set([byOmega + carried, byAlpha + MEAN_SIZE * seed, byBeta + seed, byGamma + (MEAN_SIZE * seed) / 2]);
    return (seed * (MEAN_SIZE * (alpha + gamma / 2) + beta)) / (2 * h0);
  },

  advance([omega, alpha, beta, gamma], h, e) {
    for (let i = 0; i < h.length; i++) {
      const s = omega + (alpha + gamma / 2) * sizeOf(e[i]) - (gamma / 2) * e[i] + beta * Math.sqrt(h[i]);
      h[i] = s * s;
    }
  },
};
