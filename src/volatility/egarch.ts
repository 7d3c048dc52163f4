// EGARCH: ln h[t] = omega + alpha (|z[t-1]| - sqrt(2/pi)) + gamma z[t-1] + beta ln h[t-1], with z = e / sqrt(h).
// alpha >= 0, because a variance that falls with the size of a shock makes the recursion unstable.
import { MAX_PERSISTENCE, MIN_OMEGA, type Recursion } from './model.js';

const MEAN_SIZE = Math.sqrt(2 / Math.PI);
/** ln h is held within this distance of the window's own, or one shock after a halt would overflow it. */
const LIMIT = -Math.log(MIN_OMEGA);

const held = (logH: number): number => (logH > LIMIT ? LIMIT : logH < -LIMIT ? -LIMIT : logH);

const STEPS = 128;
const MIDDLE = Math.ceil(LIMIT * STEPS);
const TABLE = Float64Array.from({ length: 2 * MIDDLE + 1 }, (_, i) => Math.exp((MIDDLE - i) / (2 * STEPS)));

/** exp(-logH / 2) to rounding, from a table and a short series. Each day waits on it, and Math.exp would double a pass. */
function inverseSigma(logH: number): number {
  const index = (logH * STEPS + (MIDDLE + 0.5)) | 0;
  const r = (index - MIDDLE) * (0.5 / STEPS) - 0.5 * logH;
  const square = r * r;
  return TABLE[index] * (1 + r + square * (0.5 + r * (1 / 6) + square * (1 / 24)));
}

export const egarch: Recursion = {
  name: 'egarch',
  lower: [-Infinity, 0, 0, -2],
  upper: [Infinity, 3, MAX_PERSISTENCE, 2],
  constraints: [],
  start: (alpha, beta) => [0, 2 * alpha, alpha + beta, 0],
  persistence: (p) => p[2],
  inUnit: (p, scale) => ({ omega: p[0] + 2 * (1 - p[2]) * Math.log(scale), alpha: p[1], beta: p[2], gamma: p[3] }),

  forward(p, { n, h0, e, h, state }) {
    const omega = p[0];
    const alpha = p[1];
    const beta = p[2];
    const gamma = p[3];
    let logH = held(omega + beta * Math.log(h0));
    for (let t = 0; t < n; t++) {
      const inverse = inverseSigma(logH);
      state[t] = logH;
      h[t] = 1 / (inverse * inverse);
      logH = omega - alpha * MEAN_SIZE + beta * logH + (alpha * Math.abs(e[t]) + gamma * e[t]) * inverse;
      if (Math.abs(logH) > LIMIT) logH = held(logH);
    }
    h[n] = Math.exp(logH);
  },

  backward([, alpha, beta, gamma], { n, h0, e, h, state, byE, byH }, gradient) {
    let carried = 0;
    let byOmega = 0;
    let byAlpha = 0;
    let byBeta = 0;
    let byGamma = 0;
    for (let t = n - 1; t >= 0; t--) {
      const inverse = inverseSigma(state[t]);
      const z = e[t] * inverse;
      const slope = alpha * (1 - 2 * Number(z < 0)) + gamma;
      byOmega += carried;
      byAlpha += carried * (Math.abs(z) - MEAN_SIZE);
      byGamma += carried * z;
      byBeta += carried * state[t];
      byE[t] += carried * slope * inverse;
      carried = Math.abs(state[t]) === LIMIT ? 0 : h[t] * byH[t] + (beta - 0.5 * slope * z) * carried;
    }
    gradient.set([byOmega + carried, byAlpha, byBeta + carried * Math.log(h0), byGamma]);
    return (carried * beta) / h0;
  },

  advance([omega, alpha, beta, gamma], h, e) {
    for (let i = 0; i < h.length; i++) {
      const z = e[i] / Math.sqrt(h[i]);
      h[i] = Math.exp(held(omega + alpha * (Math.abs(z) - MEAN_SIZE) + gamma * z + beta * Math.log(h[i])));
    }
  },
};
