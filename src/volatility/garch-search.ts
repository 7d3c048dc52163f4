import { Climb, Maximiser } from '../numerics/maximiser.js';
import type { GarchLikelihood } from './garch-likelihood.js';
import { BETAS, GarchScan } from './garch-scan.js';
import { MAX_PERSISTENCE } from './model.js';

/** How far under the scan's best a peak may lie and still be climbed. */
const PEAK_MARGIN = 2.5;
/** A profile this close to its best two rungs away is flat enough to hide a peak between rungs. */
const FLAT_MARGIN = 0.6;
/** With alpha under this share of 1 - beta, the variance is all but constant. */
const RIDGE_ALPHA = 0.02;
/** A squared residual of this many variances lets omega, alpha and the mean have several optima at one beta. */
const OUTLIER_SQUARE = 120;
/** This many equal returns in a row let the variance collapse when the mean sits on them. */
const STALE_RUN = 8;
const WIDE_STARTS: readonly (readonly [alpha: number, beta: number])[] = [
  [0, 0.9],
  [0, 0.997],
  [0.02, 0.97],
  [0.3, 0.69],
  [0.9, 0.05],
];

/** The global maximum of Gaussian GARCH(1,1). It remembers nothing, so a fit is a function of its window alone. */
export class GarchSearch {
  private readonly scan: GarchScan;
  private readonly maximiser: Maximiser;
  private best: Climb;
  private trial: Climb;

  constructor(private readonly likelihood: GarchLikelihood) {
    this.scan = new GarchScan(likelihood.window);
    this.maximiser = new Maximiser(likelihood);
    this.best = new Climb(likelihood.lower);
    this.trial = new Climb(likelihood.lower);
  }

  find(): Climb {
    const { window } = this.likelihood;
    this.best.value = -Infinity;
    this.climbPeaks(window.centre);
    const stale = this.staleValue();
    if (stale !== undefined) this.climbPeaks(stale);
    if (stale !== undefined || this.scan.largestSquare > OUTLIER_SQUARE || !this.best.converged) {
      const m = stale ?? window.centre;
      for (const [alpha, beta] of WIDE_STARTS) this.climbFrom(window.seed(m) * (1 - alpha - beta), alpha, beta, m);
    }
    return this.best;
  }

  private climbPeaks(m: number): void {
    const { scan } = this;
    scan.run(m);
    const { value, best } = scan;
    const top = value.indexOf(best);
    if (top < 0) return;
    this.climbRung(top, m);
    for (let i = 0; i < BETAS.length; i++) {
      const peak = (i === 0 || value[i] >= value[i - 1]) && (i === BETAS.length - 1 || value[i] >= value[i + 1]);
      // At alpha = 0 every beta gives the same constant variance, so only the last rung of that ridge is worth a climb.
      const distinct = i === BETAS.length - 1 || scan.alpha[i] > RIDGE_ALPHA * (1 - BETAS[i]);
      const worthwhile = peak ? value[i] > best - PEAK_MARGIN : distinct && Math.abs(i - top) > 1 && value[i] > best - FLAT_MARGIN;
      if (i !== top && worthwhile) this.climbRung(i, m);
    }
  }

  /** Starts at the rung, moved towards its higher neighbour as far as a parabola through the three suggests. */
  private climbRung(i: number, m: number): void {
    const { value, omega, alpha } = this.scan;
    const inner = i > 0 && i < BETAS.length - 1 && value[i] > Math.max(value[i - 1], value[i + 1]);
    const shift = inner ? (0.5 * (value[i + 1] - value[i - 1])) / (2 * value[i] - value[i - 1] - value[i + 1]) || 0 : 0;
    const other = i + Math.sign(shift);
    const mix = (values: ArrayLike<number>): number => values[i] + Math.abs(shift) * (values[other] - values[i]);
    this.climbFrom(mix(omega), mix(alpha), mix(BETAS), m);
  }

  private climbFrom(omega: number, alpha: number, beta: number, m: number): void {
    const { trial } = this;
    trial.x[0] = omega;
    trial.x[1] = Math.min(alpha, MAX_PERSISTENCE - beta);
    trial.x[2] = beta;
    if (trial.x.length > 3) trial.x[3] = m;
    trial.restart();
    this.maximiser.climb(trial, this.best.value);
    if (trial.value > this.best.value + 1e-7) {
      this.trial = this.best;
      this.best = trial;
    }
  }

  /** The m that fits a long run of equal returns exactly, if the window has such a run. */
  private staleValue(): number | undefined {
    const { y, n, mean } = this.likelihood.window;
    // A long run covers two probes in a row, so most days need no look.
    for (let t = 0; t + STALE_RUN / 2 < n; t += STALE_RUN / 2) {
      if (y[t] !== y[t + STALE_RUN / 2]) continue;
      let from = t;
      let to = t;
      while (from > 0 && y[from - 1] === y[t]) from--;
      while (to < n && y[to] === y[t]) to++;
      if (to - from >= STALE_RUN) return mean === 'constant' ? y[t] : 0;
    }
    return undefined;
  }
}
