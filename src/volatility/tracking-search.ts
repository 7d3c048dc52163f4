import { Climb, Maximiser } from '../numerics/maximiser.js';
import type { Likelihood } from './likelihood.js';

const STARTS: readonly (readonly [alpha: number, beta: number])[] = [
  [0.06, 0.91],
  [0.012, 0.985],
  [0.15, 0.6],
  [0.15, 0.05],
];
/** Optima this far under the best are dropped, until a fresh search finds them again. */
const KEEP_MARGIN = 3;
const SHOCK = 5;

/**
 * The maximum of any model. It follows the previous window's local optima, and searches afresh from fixed starts on
 * days that the data pick out, so that runs begun on different days search on the same ones.
 */
export class TrackingSearch {
  private readonly maximiser: Maximiser;
  private optima: Climb[] = [];
  private firstValue: number = 0;

  /** With `alwaysAfresh`, for windows that are not a day apart, every search includes the fixed starts. */
  constructor(
    private readonly likelihood: Likelihood,
    private readonly alwaysAfresh: boolean,
  ) {
    this.maximiser = new Maximiser(likelihood);
  }

  find(): Climb {
    const { likelihood } = this;
    const followed = this.optima;
    this.optima = [];
    const wasConverged = followed[0]?.converged;
    for (const climb of followed) this.admit(climb);
    const lost = !Number.isFinite(this.optima[0]?.value) || (wasConverged && !this.optima[0].converged);
    if (this.alwaysAfresh || lost || this.searchIsDue()) {
      const { recursion } = likelihood.model;
      for (const [alpha, beta] of recursion.lower.length ? STARTS : STARTS.slice(0, 1)) {
        this.admit(new Climb(likelihood.startAt(recursion.start(alpha, beta), likelihood.window.centre)));
      }
    }
    this.firstValue = likelihood.window.y[0];
    const [best] = this.optima;
    this.optima = this.optima.filter(
      (climb, i) => i === 0 || (climb.converged && climb.value > best.value - KEEP_MARGIN && i < STARTS.length),
    );
    return best;
  }

  /** After a shock enters or leaves the window, and on about one day in 32, told by the order of the last returns. */
  private searchIsDue(): boolean {
    const { y, n } = this.likelihood.window;
    if (Math.abs(y[n - 1]) > SHOCK || Math.abs(this.firstValue) > SHOCK) return true;
    return y[n - 1] > y[n - 2] && y[n - 3] <= y[n - 4] && y[n - 5] <= y[n - 6] && y[n - 7] > y[n - 8] && y[n - 9] <= y[n - 10];
  }

  private admit(climb: Climb): void {
    this.maximiser.climb(climb, this.optima.length ? this.optima[0].value - KEEP_MARGIN : -Infinity);
    const twin = this.optima.findIndex((known) => known.x.every((value, i) => Math.abs(value - climb.x[i]) < 0.01));
    if (twin < 0) this.optima.push(climb);
    else if (climb.value > this.optima[twin].value + 1e-7) this.optima[twin] = climb;
    this.optima.sort((a, b) => b.value - a.value || 0);
  }
}
