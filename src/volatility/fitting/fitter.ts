import type { LossLaw } from '../../laws/loss-law.js';
import { Sample } from '../../laws/sample.js';
import { fastPasses } from '../../numerics/kernel/fast-passes.js';
import { estimatesOf, type VolatilityModel } from '../model.js';
import { GarchLikelihood, gaussianGarch } from './garch-likelihood.js';
import { GarchSearch } from './garch-search.js';
import { KinkedSearch } from './kinked-search.js';
import { Likelihood } from './likelihood.js';
import type { Advance } from './pass.js';
import type { ScaledWindow } from './scaled-window.js';
import type { Search } from './search.js';
import { TrackingSearch } from './tracking-search.js';

export type FitStatus = 'converged' | 'boundary' | 'fallback:constant-window' | 'fallback:best-found' | 'fallback:constant-variance';

/** One model on one window, in the input's unit. Its residuals are overwritten by the next day's. */
export interface WindowFit {
  readonly status: FitStatus;
  /** NaN for a constant window. */
  readonly loglik: number;
  readonly parameters: Readonly<Record<string, number>>;
  readonly persistence: number;
  readonly nextMean: number;
  readonly nextSigma: number;
  /** The standardised residual losses. */
  readonly residuals: Sample;
  /** The law of a residual loss under the fitted density. */
  readonly fittedLaw: LossLaw;
}

/** Estimate from nothing, go on from the window of the day before, or keep the last estimates. */
export type Estimation = 'fresh' | 'follow' | 'keep';

/** No estimate may forecast a variance above this many times the window's largest squared return. */
const MAX_VARIANCE_RATIO = 4;

/** Revaluing moves one optimum against another by about a third of the distance between the windows. This allows for three times that. */
const UPHEAVAL_PER_REVISION = 4;

function withoutEstimates(fit: WindowFit, kept: Record<string, number>): WindowFit {
  const unknown = Object.fromEntries(Object.keys(fit.parameters).map((name) => [name, NaN]));
  return { ...fit, persistence: NaN, parameters: { ...unknown, ...kept } };
}

function searchOf(likelihood: Likelihood): Search {
  const search = new TrackingSearch(likelihood);
  const fitsMean = likelihood.meanAt < likelihood.lower.length;
  return fitsMean && likelihood.pass.hasKinks ? new KinkedSearch(search, likelihood) : search;
}

/** Fits one model to successive windows. */
export class Fitter {
  readonly likelihood: Likelihood;
  /** The current parameters, for the window divided by `scale`. */
  readonly p: Float64Array;
  private scale: number = 0;
  private status: FitStatus = 'converged';
  /** Of the last window, in its own scale: the square of its first return, and its forecast variance. */
  private firstSquare: number = 0;
  private forecast: number = 1;
  private readonly search: Search;
  private readonly gradient: Float64Array;
  private readonly residuals: Sample;

  constructor(
    private readonly model: VolatilityModel,
    readonly window: ScaledWindow,
  ) {
    if (model.recursion === gaussianGarch.recursion && model.density === gaussianGarch.density) {
      const likelihood = new GarchLikelihood(window);
      this.likelihood = likelihood;
      this.search = new GarchSearch(likelihood);
    } else {
      this.likelihood = new Likelihood(model, window);
      this.search = searchOf(this.likelihood);
    }
    this.p = new Float64Array(this.likelihood.lower.length);
    this.gradient = new Float64Array(this.p.length);
    this.residuals = new Sample(window.capacity, fastPasses);
  }

  /** Filters the loaded window. */
  fit(estimation: Estimation): WindowFit {
    const { window, likelihood, p } = this;
    if (window.scale === 0) return this.constantFit();
    const remembers = this.scale > 0;
    const posterior =
      estimation === 'keep' && remembers && !this.isFlattened ? this.carry() : this.estimate(estimation === 'follow' && remembers);
    let value = posterior - likelihood.logPrior(p);
    likelihood.filter(p);
    if (!Number.isFinite(value) || this.exploded()) value = this.fallBack();
    const { y, x, n, h, e: losses, scale } = window;
    const m = likelihood.meanOf(p);
    this.firstSquare = y[0] * y[0];
    this.forecast = h[n];
    this.residuals.load(losses, n, 1);
    const fit = this.describe(value - n * Math.log(scale), m * x[n] * scale, Math.sqrt(h[n]) * scale);
    return this.isFlattened ? withoutEstimates(fit, { mu: fit.parameters.mu }) : fit;
  }

  /** How the variances of `count` simulated paths move on from the last fit. */
  paths(count: number): Advance | undefined {
    return this.isFlattened ? undefined : this.likelihood.pass.paths(estimatesOf(this.model.recursion, this.p), count);
  }

  /** Only the twins that remember nothing but the variance have a constant one among their starts. Any other filter is set aside for the day. */
  private get isFlattened(): boolean {
    const { twin, filter } = this.model.recursion;
    return this.status === 'fallback:constant-variance' && (!twin || filter.memory !== undefined);
  }

  /** Filters with the window's own variance, and returns the log-likelihood of that. */
  private fallBack(): number {
    const { likelihood, window, p, gradient } = this;
    this.dropDynamics('fallback:constant-variance');
    const { pass, densityAt } = likelihood;
    pass.forward(p, likelihood.meanOf(p));
    if (this.isFlattened) window.h.fill(1);
    const value = this.model.density.score(p, densityAt, window, gradient);
    window.kernel.residualLosses(likelihood.meanOf(p));
    return value;
  }

  private estimate(follows: boolean): number {
    const { likelihood, p, window } = this;
    this.scale = window.scale;
    if (likelihood.meanAt === 0) {
      // With nothing else to fit, as in EWMA, the mean is that of least squares.
      p.fill(window.centre);
      this.status = 'converged';
      return likelihood.height(p, this.gradient);
    }
    const { x, value, converged, onBoundary } = this.search.find(follows ? this.upheaval() : Infinity);
    p.set(x);
    this.status = !converged ? 'fallback:best-found' : onBoundary ? 'boundary' : 'converged';
    return value;
  }

  private upheaval(): number {
    const { y, n, revision = 0 } = this.window;
    const atEnds = (y[n - 1] * y[n - 1]) / Math.min(1, this.forecast) + this.firstSquare + y[0] * y[0];
    return atEnds + UPHEAVAL_PER_REVISION * revision;
  }

  /** Keeps the last estimates, restated for this window's scale. A revalued window has a size of its own, and keeps them as they are. */
  private carry(): number {
    const { likelihood, p, window } = this;
    const { recursion } = this.model;
    const ratio = window.revision === undefined ? this.scale / window.scale : 1;
    const restated = recursion.filter.inUnit?.(estimatesOf(recursion, p), ratio);
    if (restated) p.set(recursion.names.map((name) => restated[name]));
    if (window.mean === 'constant' && likelihood.meanAt < p.length) p[likelihood.meanAt] *= ratio;
    this.scale = window.scale;
    return likelihood.height(p, this.gradient);
  }

  private exploded(): boolean {
    const { y, n, h } = this.window;
    if (h[n] > 0 && h[n] < MAX_VARIANCE_RATIO) return false;
    let largest = 0;
    for (let t = 0; t < n; t++) largest = Math.max(largest, y[t] * y[t]);
    return !(h[n] > 0 && h[n] < MAX_VARIANCE_RATIO * largest);
  }

  private dropDynamics(status: FitStatus): void {
    this.p.set(this.likelihood.startAt(this.model.recursion.start(0, 0), this.window.centre));
    this.status = status;
  }

  /** A window with no variation forecasts its one value, with no volatility. */
  private constantFit(): WindowFit {
    const { y, n } = this.window;
    this.dropDynamics('fallback:constant-window');
    this.scale = 0;
    this.residuals.load(y, n, 0);
    return withoutEstimates(this.describe(NaN, y[0], 0), { mu: y[0] });
  }

  private describe(loglik: number, nextMean: number, nextSigma: number): WindowFit {
    const { likelihood, p, window, status, residuals } = this;
    const { recursion, density } = this.model;
    const m = likelihood.meanOf(p);
    const mean = window.mean === 'ar1' ? { mu: 0, phi: m } : { mu: m * window.scale };
    const estimates = estimatesOf(recursion, p);
    const inUnit = recursion.filter.inUnit?.(estimates, window.scale) ?? estimates;
    const persistence = recursion.filter.persistence?.(estimates) ?? NaN;
    const parameters = Object.assign(mean, inUnit, density.named(p, likelihood.densityAt));
    const fittedLaw = density.lossLaw(p, likelihood.densityAt);
    return { status, loglik, parameters, persistence, nextMean, nextSigma, residuals, fittedLaw };
  }
}
