// Asymmetric power ARCH, on a fitted power of the standard deviation s:
// s[t]^delta = omega + alpha (|e[t-1]| - gamma e[t-1])^delta + beta s[t-1]^delta. At delta = 2 it is GJR, and at 1 threshold GARCH.
import { logGamma } from '../../numerics/special.js';
import { MAX_PERSISTENCE, MIN_OMEGA, type Estimates, type Filter } from '../filter.js';

/** x^y for x >= 0 and y > 0, in half the time that the operator takes. */
const power = (x: number, y: number): number => Math.exp(y * Math.log(x));

/** The mean of |z|^delta for a normal z. */
export const meanPowerOfSize = (delta: number): number => (2 ** (delta / 2) * Math.exp(logGamma((delta + 1) / 2))) / Math.sqrt(Math.PI);

/** Under normal shocks. */
function persistence({ alpha, beta, gamma, delta }: Estimates): number {
  return (alpha * meanPowerOfSize(delta) * ((1 + gamma) ** delta + (1 - gamma) ** delta)) / 2 + beta;
}

export const aparch: Filter = {
  name: 'aparch',
  parameters: {
    omega: { lower: MIN_OMEGA },
    alpha: { lower: 0, upper: 1 },
    beta: { lower: 0, upper: MAX_PERSISTENCE },
    gamma: { lower: -0.99, upper: 0.99 },
    // Under 1, the likelihood has a cusp wherever the mean passes a return.
    delta: { lower: 1, upper: 3 },
  },
  // It remembers s^delta.
  memory: 1,
  start: (reaction, decay) => ({ omega: 1 - reaction - decay, alpha: reaction, beta: decay, gamma: 0.2, delta: 1.5 }),
  first(p, h0, memory) {
    memory[0] = p.omega + persistence(p) * power(h0, p.delta / 2);
    return power(memory[0], 2 / p.delta);
  },
  step({ omega, alpha, beta, gamma, delta }, _h, e, { memory }) {
    memory[0] = omega + alpha * power(Math.abs(e) - gamma * e, delta) + beta * memory[0];
    return power(memory[0], 2 / delta);
  },
  persistence,
  inUnit: (p, scale) => ({ ...p, omega: p.omega * scale ** p.delta }),
};
