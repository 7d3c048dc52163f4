// The fast twin of filters/aparch.ts, with exact derivatives.
import { digamma } from '../../numerics/special.js';
import type { Estimates } from '../filter.js';
import { meanPowerOfSize } from '../filters/aparch.js';
import type { Advance, Pass, Twin } from '../fitting/pass.js';
import type { ScaledWindow } from '../fitting/scaled-window.js';
import { slopeInformation } from './slope-information.js';
import { Aparch, PathStep, SLOPE_COUNT } from './slots.js';

/** Under this power, the size of a residual turns so sharply at zero that a climb meets it as a kink. */
const SMOOTH_DELTA = 1.15;

class AparchPass implements Pass {
  /** The parameters of the last `forward`, and the derivatives of its first state in each of them and in m. */
  private readonly p: Float64Array = new Float64Array(Aparch.Mean);
  private readonly firstSlopes: Float64Array = new Float64Array(SLOPE_COUNT);
  /** The state after the window's last day. */
  private readonly memory: Float64Array = new Float64Array(1);

  constructor(private readonly window: ScaledWindow) {}

  hasKinks(p: Float64Array): boolean {
    return p[Aparch.Delta] < SMOOTH_DELTA;
  }

  forward(given: Float64Array, m: number): void {
    const { p } = this;
    for (let i = 0; i < p.length; i++) p[i] = given[i];
    const first = this.firstState(m);
    const { kernel } = this.window;
    this.memory[0] = kernel.aparch(m, first, p[Aparch.Omega], p[Aparch.Alpha], p[Aparch.Beta], p[Aparch.Gamma], p[Aparch.Delta]);
  }

  backward(p: Float64Array, _m: number, directByMean: number, gradient: Float64Array): number {
    const { firstSlopes } = this;
    const { kernel, out } = this.window;
    const byFirst = kernel.aparchBackward(p[Aparch.Alpha], p[Aparch.Beta], p[Aparch.Gamma], p[Aparch.Delta]);
    for (let i = 0; i < Aparch.Mean; i++) gradient[i] = out[i] + byFirst * firstSlopes[i];
    return directByMean + out[Aparch.Mean] + byFirst * firstSlopes[Aparch.Mean];
  }

  information(curvature: Float64Array, size: number): number {
    const { p, window } = this;
    for (let i = 0; i < SLOPE_COUNT; i++) window.kernel.aparchSlopes(i, this.firstSlopes[i], p[Aparch.Beta], p[Aparch.Delta]);
    return slopeInformation({ holder: window, width: SLOPE_COUNT, fitted: Aparch.Mean }, window, curvature, size);
  }

  paths({ omega, alpha, beta, gamma, delta }: Estimates): Advance {
    return { step: PathStep.Aparch, coefficients: [omega, alpha, beta, gamma, delta], carried: this.memory };
  }

  /** omega + (alpha meanShock + beta) h0^(delta / 2), as in the filter's `first`. It writes `firstSlopes` too. */
  private firstState(m: number): number {
    const { window, p, firstSlopes: slopes } = this;
    const [alpha, gamma, delta] = [p[Aparch.Alpha], p[Aparch.Gamma], p[Aparch.Delta]];
    const h0 = window.seed(m);
    const before = h0 ** (delta / 2);
    const [fall, rise] = [(1 + gamma) ** delta, (1 - gamma) ** delta];
    const halfSize = meanPowerOfSize(delta) / 2;
    const meanShock = halfSize * (fall + rise);
    const throughSize = (meanShock * (Math.LN2 + digamma((delta + 1) / 2))) / 2;
    const throughSides = halfSize * (fall * Math.log1p(gamma) + rise * Math.log1p(-gamma));
    const left = (alpha * meanShock + p[Aparch.Beta]) * before;
    slopes[Aparch.Omega] = 1;
    slopes[Aparch.Alpha] = meanShock * before;
    slopes[Aparch.Beta] = before;
    slopes[Aparch.Gamma] = alpha * halfSize * delta * (fall / (1 + gamma) - rise / (1 - gamma)) * before;
    slopes[Aparch.Delta] = alpha * (throughSize + throughSides) * before + (left * Math.log(h0)) / 2;
    slopes[Aparch.Mean] = (left * delta * window.seedSlope(m)) / (2 * h0);
    return p[Aparch.Omega] + left;
  }
}

export const aparchTwin: Twin = (window) => new AparchPass(window);
