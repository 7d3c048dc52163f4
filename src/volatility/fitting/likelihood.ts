import type { Problem } from '../../numerics/maximiser.js';
import type { Constraint } from '../../numerics/newton-step.js';
import { DensitySum } from '../kernel/slots.js';
import type { VolatilityModel } from '../model.js';
import type { Pass } from './pass.js';
import { PlainPass } from './plain-pass.js';
import type { ScaledWindow } from './scaled-window.js';

/**
 * Any model's log-likelihood on the current window, plus the log of any priors. Parameters are the recursion's, the density's, then m
 * if it is fitted.
 */
export class Likelihood implements Problem {
  readonly lower: number[];
  readonly upper: number[];
  readonly constraints: Constraint[];
  readonly shortestShift: number | undefined;
  readonly densityAt: number;
  readonly meanAt: number;
  readonly pass: Pass;
  readonly priors: readonly { readonly at: number; readonly centre: number; readonly precision: number }[];

  constructor(
    readonly model: VolatilityModel,
    readonly window: ScaledWindow,
  ) {
    const { recursion, density } = model;
    const meanBounds = window.mean === 'zero' || recursion.filter.screensMean ? [] : [window.meanBound];
    this.lower = [...recursion.lower, ...density.lower, ...meanBounds.map((bound) => -bound)];
    this.upper = [...recursion.upper, ...density.upper, ...meanBounds];
    this.constraints = recursion.constraints.map(({ normal, floor }) => ({
      normal: Float64Array.from(this.lower, (_, i) => normal[i] ?? 0),
      floor,
    }));
    this.densityAt = recursion.lower.length;
    this.meanAt = this.densityAt + density.lower.length;
    this.priors = Object.values(recursion.filter.parameters).flatMap(({ prior }, at) =>
      prior ? [{ at, centre: prior.centre, precision: prior.deviation ** -2 }] : [],
    );
    this.pass = recursion.twin?.(window) ?? new PlainPass(recursion, window);
    this.shortestShift = this.pass.shortestShift;
  }

  meanOf(p: Float64Array): number {
    return this.meanAt < p.length ? p[this.meanAt] : this.window.screenedCentre;
  }

  /** A full vector from the recursion's parameters and m. */
  startAt(recursion: readonly number[], m: number): number[] {
    return [...recursion, ...this.model.density.start, m].slice(0, this.lower.length);
  }

  /** Fills the window's h, and its e with the residual losses. */
  filter(p: Float64Array): void {
    this.pass.forward(p, this.meanOf(p));
    this.window.kernel.residualLosses(this.meanOf(p));
  }

  evaluate(p: Float64Array, gradient: Float64Array): number {
    const { window, pass, densityAt, meanAt } = this;
    const m = this.meanOf(p);
    pass.forward(p, m, true);
    const value = this.model.density.score(p, densityAt, window, gradient);
    const byMean = pass.backward(p, m, window.out[DensitySum.ByMean], gradient);
    if (meanAt < p.length) gradient[meanAt] = byMean;
    for (const { at, centre, precision } of this.priors) gradient[at] -= precision * (p[at] - centre);
    return value + this.logPrior(p);
  }

  /** The same where nothing is to be climbed, without the backward pass. `spare` is as long as p. */
  height(p: Float64Array, spare: Float64Array): number {
    this.pass.forward(p, this.meanOf(p));
    return this.model.density.score(p, this.densityAt, this.window, spare) + this.logPrior(p);
  }

  /** Less its constant. */
  logPrior(p: Float64Array): number {
    let sum = 0;
    for (const { at, centre, precision } of this.priors) sum -= 0.5 * precision * (p[at] - centre) ** 2;
    return sum;
  }

  expectedCurvature(curvature: Float64Array): void {
    const { window, densityAt, meanAt } = this;
    const size = this.lower.length;
    curvature.fill(0);
    const ofMean = this.pass.information(curvature, size);
    for (const { at, precision } of this.priors) curvature[at * size + at] += precision;
    for (let i = densityAt; i < size; i++) {
      curvature[i * size + i] = i < meanAt ? window.n * this.model.density.information[i - densityAt] : ofMean;
    }
  }
}
