// The fast twins of the filters that carry a number of their own from day to day, with exact derivatives.
import { digamma } from '../../numerics/special.js';
import type { Estimates } from '../filter.js';
import { meanPowerOfSize } from '../filters/aparch.js';
import type { Advance, Pass, Twin } from '../fitting/pass.js';
import type { ScaledWindow } from '../fitting/scaled-window.js';
import { Aparch, Cgarch, PathStep, SLOPE_ROWS } from './slots.js';

/** Both filters have five parameters, and the mean's follows them. */
const MEAN = SLOPE_ROWS - 1;

abstract class MemoryPass implements Pass {
  /** The parameters of the last `forward`, and the derivatives of its first state in each of them and in m. */
  protected readonly p: Float64Array = new Float64Array(MEAN);
  protected readonly firstSlopes: Float64Array = new Float64Array(SLOPE_ROWS);
  /** What it remembers after the window's last day. */
  private readonly memory: Float64Array = new Float64Array(1);
  private readonly states: Float64Array;

  constructor(
    protected readonly window: ScaledWindow,
    private readonly step: PathStep,
  ) {
    const { memory, STATE } = window.kernel;
    this.states = new Float64Array(memory.buffer, STATE.value, window.h.length);
  }

  /** Runs the kernel's loop, and writes `firstSlopes`. */
  protected abstract run(m: number): void;
  /** Returns the log-likelihood's derivative in the first state, and leaves the rest of the gradient in the window's `out`. */
  protected abstract runBack(): number;
  protected abstract fillSlopeRows(): void;

  forward(p: Float64Array, m: number): void {
    for (let i = 0; i < MEAN; i++) this.p[i] = p[i];
    this.run(m);
    this.memory[0] = this.states[this.window.n];
  }

  backward(_p: Float64Array, _m: number, directByMean: number, gradient: Float64Array): number {
    const { firstSlopes } = this;
    const { out } = this.window;
    const byFirst = this.runBack();
    for (let i = 0; i < MEAN; i++) gradient[i] = out[i] + byFirst * firstSlopes[i];
    return directByMean + out[MEAN] + byFirst * firstSlopes[MEAN];
  }

  information(curvature: Float64Array, size: number): number {
    const { kernel } = this.window;
    this.fillSlopeRows();
    for (let i = 0; i < MEAN; i++) {
      for (let j = 0; j <= i; j++) curvature[i * size + j] = curvature[j * size + i] = kernel.crossedSlopes(i, j);
    }
    return kernel.meanInformation() + kernel.crossedSlopes(MEAN, MEAN);
  }

  paths(estimates: Estimates): Advance {
    return { step: this.step, coefficients: Object.values(estimates), carried: this.memory };
  }
}

class AparchPass extends MemoryPass {
  protected run(m: number): void {
    const { window, p, firstSlopes: slopes } = this;
    const [omega, alpha, beta, gamma, delta] = [p[0], p[1], p[2], p[3], p[4]];
    const h0 = window.seed(m);
    const before = h0 ** (delta / 2);
    const [fall, rise] = [(1 + gamma) ** delta, (1 - gamma) ** delta];
    const halfSize = meanPowerOfSize(delta) / 2;
    const meanShock = halfSize * (fall + rise);
    const shockByDelta =
      (meanShock * (Math.LN2 + digamma((delta + 1) / 2))) / 2 + halfSize * (fall * Math.log1p(gamma) + rise * Math.log1p(-gamma));
    const left = (alpha * meanShock + beta) * before;
    slopes[Aparch.Omega] = 1;
    slopes[Aparch.Alpha] = meanShock * before;
    slopes[Aparch.Beta] = before;
    slopes[Aparch.Gamma] = alpha * halfSize * delta * (fall / (1 + gamma) - rise / (1 - gamma)) * before;
    slopes[Aparch.Delta] = alpha * shockByDelta * before + (left * Math.log(h0)) / 2;
    slopes[Aparch.Mean] = (left * delta * window.seedSlope(m)) / (2 * h0);
    window.kernel.aparch(m, omega + left, omega, alpha, beta, gamma, delta);
  }

  protected runBack(): number {
    const { p } = this;
    return this.window.kernel.aparchBackward(p[Aparch.Alpha], p[Aparch.Beta], p[Aparch.Gamma], p[Aparch.Delta]);
  }

  protected fillSlopeRows(): void {
    const { p, window } = this;
    for (let i = 0; i < SLOPE_ROWS; i++) window.kernel.aparchSlopes(i, this.firstSlopes[i], p[Aparch.Beta], p[Aparch.Delta]);
  }
}

class CgarchPass extends MemoryPass {
  protected run(m: number): void {
    const { window, p, firstSlopes: slopes } = this;
    const [omega, alpha, beta, rho, eta] = [p[0], p[1], p[2], p[3], p[4]];
    const h0 = window.seed(m);
    slopes[Cgarch.Omega] = 1;
    slopes[Cgarch.Rho] = h0;
    slopes[Cgarch.Mean] = rho * window.seedSlope(m);
    window.kernel.cgarch(m, omega + rho * h0, omega, alpha, beta, rho, eta);
  }

  protected runBack(): number {
    const { p } = this;
    return this.window.kernel.cgarchBackward(p[Cgarch.Alpha], p[Cgarch.Beta], p[Cgarch.Rho], p[Cgarch.Eta]);
  }

  protected fillSlopeRows(): void {
    const { p, window } = this;
    for (let i = 0; i < SLOPE_ROWS; i++) {
      window.kernel.cgarchSlopes(i, this.firstSlopes[i], p[Cgarch.Alpha], p[Cgarch.Beta], p[Cgarch.Rho], p[Cgarch.Eta]);
    }
  }
}

export const aparchTwin: Twin = (window) => new AparchPass(window, PathStep.Aparch);

export const cgarchTwin: Twin = (window) => new CgarchPass(window, PathStep.Cgarch);
