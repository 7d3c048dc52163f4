import type { Problem } from '../numerics/maximiser.js';
import type { Constraint } from '../numerics/newton-step.js';
import type { Pass, VolatilityModel } from './model.js';
import type { ScaledWindow } from './scaled-window.js';

/** Any model's log-likelihood on the current window. Parameters are the recursion's, the density's, then m unless the mean is zero. */
export class Likelihood implements Problem {
  readonly lower: number[];
  readonly upper: number[];
  readonly constraints: Constraint[];
  readonly exactCurvature: boolean = false;
  readonly densityAt: number;
  readonly meanAt: number;
  private readonly pass: Pass;

  constructor(
    readonly model: VolatilityModel,
    readonly window: ScaledWindow,
  ) {
    const { recursion, density } = model;
    const meanBounds = window.mean === 'zero' ? [] : [window.meanBound];
    this.lower = [...recursion.lower, ...density.lower, ...meanBounds.map((bound) => -bound)];
    this.upper = [...recursion.upper, ...density.upper, ...meanBounds];
    this.constraints = recursion.constraints.map(({ normal, floor }) => ({
      normal: Float64Array.from(this.lower, (_, i) => normal[i] ?? 0),
      floor,
    }));
    this.densityAt = recursion.lower.length;
    this.meanAt = this.densityAt + density.lower.length;
    const [e, state, byE, byH] = Array.from({ length: 4 }, () => new Float64Array(window.h.length));
    this.pass = { n: 0, h0: 0, h: window.h, e, state, byE, byH };
  }

  meanOf(p: Float64Array): number {
    return this.meanAt < p.length ? p[this.meanAt] : 0;
  }

  /** A full vector from the recursion's parameters and m. */
  startAt(recursion: readonly number[], m: number): number[] {
    return [...recursion, ...this.model.density.start, m].slice(0, this.lower.length);
  }

  /** Fills the window's h. */
  filter(p: Float64Array): void {
    const { pass } = this;
    const { n, y, x } = this.window;
    const { e } = pass;
    const m = this.meanOf(p);
    for (let t = 0; t < n; t++) e[t] = y[t] - m * x[t];
    pass.n = n;
    pass.h0 = this.window.seed(m);
    this.model.recursion.forward(p, pass);
  }

  evaluate(p: Float64Array, gradient: Float64Array): number {
    this.filter(p);
    const value = this.model.density.score(p, this.densityAt, this.pass, gradient);
    const bySeed = this.model.recursion.backward(p, this.pass, gradient);
    if (this.meanAt < p.length) {
      const { n, x } = this.window;
      const { byE } = this.pass;
      let byMean = 0;
      for (let t = 0; t < n; t++) byMean -= byE[t] * x[t];
      gradient[this.meanAt] = byMean + bySeed * this.window.seedSlope(p[this.meanAt]);
    }
    return value;
  }
}
