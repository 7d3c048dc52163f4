// A filter that takes the size of a residual puts a kink in the likelihood wherever the mean passes a return. A climb then ends on one of
// many small peaks. Between two kinks the likelihood is smooth, so each such cell near the top is climbed by itself.
import { Climb, Maximiser, type Problem } from '../../numerics/maximiser.js';
import type { Constraint } from '../../numerics/newton-step.js';
import type { Likelihood } from './likelihood.js';
import type { Search } from './search.js';

/** The cells on each side are climbed in turn, until one lies this far under the best or begins this far from the first m. */
const DEPTH = 0.02;
const REACH = 0.03;
/** A cell stops this far short of its kinks, so that the slope at its ends is its own. */
const WALL = 1e-9;
/** Kinks nearer to each other than this count as one. */
const NARROWEST = 1e-6;

/** The likelihood with m = from + share x width, where the share is the last parameter and lies from 0 to 1. */
class Cell implements Problem {
  readonly lower: number[];
  readonly upper: number[];
  readonly constraints: readonly Constraint[];
  from: number = 0;
  width: number = 1;
  private readonly p: Float64Array;

  constructor(private readonly likelihood: Likelihood) {
    this.lower = likelihood.lower.with(likelihood.meanAt, 0);
    this.upper = likelihood.upper.with(likelihood.meanAt, 1);
    this.constraints = likelihood.constraints;
    this.p = new Float64Array(this.lower.length);
  }

  /** Puts the climb at the start of another cell, with its curvature restated for the new width. */
  enter(climb: Climb, from: number, width: number): void {
    const { meanAt } = this.likelihood;
    const size = meanAt + 1;
    for (let i = 0; i < size; i++) {
      climb.curvature[i * size + meanAt] *= width / this.width;
      climb.curvature[meanAt * size + i] *= width / this.width;
    }
    climb.x[meanAt] = 0;
    this.from = from;
    this.width = width;
  }

  /** The likelihood's own parameters at x. The next call overwrites them. */
  parametersAt(x: Float64Array): Float64Array {
    const { meanAt } = this.likelihood;
    this.p.set(x);
    this.p[meanAt] = this.from + x[meanAt] * this.width;
    return this.p;
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const value = this.likelihood.evaluate(this.parametersAt(x), gradient);
    gradient[this.likelihood.meanAt] *= this.width;
    return value;
  }

  /** It has no terms that join m to the others. */
  expectedCurvature(curvature: Float64Array): void {
    this.likelihood.expectedCurvature(curvature);
    curvature[curvature.length - 1] *= this.width ** 2;
  }
}

/** Finishes another search, for a model whose mean is fitted and whose parameters have bounds but no limits. */
export class KinkedSearch implements Search {
  private readonly cell: Cell;
  private readonly maximiser: Maximiser;
  /** It goes from cell to cell, and keeps its curvature from one day to the next. */
  private readonly walker: Climb;

  constructor(
    private readonly search: Search,
    private readonly likelihood: Likelihood,
  ) {
    this.cell = new Cell(likelihood);
    this.maximiser = new Maximiser(this.cell);
    this.walker = new Climb(this.cell.lower);
  }

  find(upheaval: number): Climb {
    const found = this.search.find(upheaval);
    if (upheaval === Infinity) this.walker.curvature.fill(0);
    if (!Number.isFinite(found.value) || !this.likelihood.pass.hasKinks?.(found.x)) return found;
    const best = new Climb(found.x);
    Object.assign(best, { value: found.value, converged: found.converged, onBoundary: found.onBoundary });
    if (found.converged) for (const side of [1, -1]) this.walk(found, side, best);
    else this.climbOnKink(best);
    return best;
  }

  /** Many equal returns, as in a halt, make a kink so sharp that a climb stalls on it. With m held there, the rest is smooth. */
  private climbOnKink(best: Climb): void {
    const { cell, walker } = this;
    const kink = this.kinkAt(best.x[this.likelihood.meanAt]);
    if (kink === undefined) return;
    walker.x.set(best.x);
    walker.curvature.fill(0);
    cell.enter(walker, kink, -WALL);
    this.maximiser.climb(walker);
    walker.curvature.fill(0);
    if (!(walker.value > best.value)) return;
    this.take(best);
    best.converged = walker.converged;
  }

  private kinkAt(m: number): number | undefined {
    const { y, x, n } = this.likelihood.window;
    for (let t = 0; t < n; t++) if (Math.abs(y[t] / x[t] - m) < NARROWEST) return y[t] / x[t];
    return undefined;
  }

  private walk(start: Climb, side: number, best: Climb): void {
    const { cell, walker } = this;
    const m = start.x[this.likelihood.meanAt];
    walker.x.set(start.x);
    let near = 0;
    for (const far of this.distancesToKinks(m, side)) {
      if (far - near > NARROWEST) {
        cell.enter(walker, m + side * (near + WALL), side * (far - near - 2 * WALL));
        this.maximiser.climb(walker, [], best.value);
        if (walker.value > best.value) this.take(best);
        if (!(walker.value > best.value - DEPTH)) return;
      }
      near = far;
    }
  }

  private take(best: Climb): void {
    const { lower, upper } = this.likelihood;
    best.x.set(this.cell.parametersAt(this.walker.x));
    best.value = this.walker.value;
    best.onBoundary = best.x.some((value, i) => value <= lower[i] || value >= upper[i]);
  }

  /** Ascending. The last is the end of the walk. */
  private distancesToKinks(m: number, side: number): number[] {
    const { y, x, n, meanBound } = this.likelihood.window;
    const reach = Math.min(REACH, meanBound - side * m);
    const distances = [reach];
    for (let t = 0; t < n; t++) {
      const distance = side * (y[t] / x[t] - m);
      if (Math.abs(distance - reach / 2) < reach / 2) distances.push(distance);
    }
    return distances.sort((a, b) => a - b);
  }
}
