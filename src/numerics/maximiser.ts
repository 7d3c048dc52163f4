import { TIGHT } from './kernel/slots.js';
import { dot } from './matrix.js';
import { NewtonStep, type Constraint } from './newton-step.js';

export interface Problem {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Constraints that involve several parameters. */
  readonly constraints: readonly Constraint[];
  /** The shortest distance over which the gradient may be differenced, for one that is itself numerical. */
  readonly shortestShift?: number;
  /** Returns the objective and fills its gradient. */
  evaluate(x: Float64Array, gradient: Float64Array): number;
  /** The same, with the curvature (minus the Hessian). Without it, curvature comes from differences of the gradient. */
  evaluateWithCurvature?(x: Float64Array, gradient: Float64Array, curvature: Float64Array): number;
  /** A positive stand-in for the curvature at the point last evaluated, which serves better far from a maximum. */
  expectedCurvature(curvature: Float64Array): void;
}

/** A search's position. Climbing again from a finished one reuses its curvature, and updates it by BFGS. */
export class Climb {
  readonly x: Float64Array;
  readonly curvature: Float64Array;
  value: number = -Infinity;
  converged: boolean = false;
  onBoundary: boolean = false;

  constructor(start: ArrayLike<number>) {
    this.x = Float64Array.from(start);
    this.curvature = new Float64Array(start.length ** 2);
  }
}

// A step's "gain" is gradient . direction, twice the rise that the quadratic model expects. Heights are those of a log-likelihood.

const MAX_STEPS = 200;

/** A gain under this is rounding, whatever the step. */
const NO_GAIN = 1e-12;
/** Under these, a full Newton step lands on the top to rounding: the first with the exact curvature, the second with an estimate. */
const LAST_GAIN_EXACT = 1e-6;
const LAST_GAIN_ESTIMATED = 1e-8;
/** A climb that no step can raise is at its top if the gain is under this: the rest is a kink, where a filter takes absolute values. */
const STUCK_GAIN = 1e-2;

/** Under these gains the quadratic model can say how high the top is: with a fresh curvature, and with one from an earlier climb. */
const FORESEEABLE_GAIN_FRESH = 0.5;
const FORESEEABLE_GAIN_CARRIED = 0.02;
/** A climb is given up only if four times its expected rise would still leave it this far under the rival. */
const RIVAL_MARGIN = 0.05;

/** A new climb with no exact curvature takes the expected one while steps gain this much, for at most so many steps. */
const SCORING_GAIN = 5;
const MOST_SCORING_STEPS = 20;
/** Then come BFGS updates. The curvature is measured again when a gain is above this share of the last or, if that is dear, at intervals. */
const STALLING_SHARE = 0.1;
const REMEASURE_STEPS = 40;

/**
 * A climb has joined a known optimum inside the bounds when it stands on that optimum's own bell: no further under the top than this
 * depth, with a height and a slope as the top's curvature foretells, and a next step that leads there, each to within this share of it.
 */
const JOINING_DEPTH = 1;
const JOINING_ERROR = 0.25;

/** Two heights can differ by this much through rounding alone. */
const HEIGHT_ROUNDING = 1e-10;
/** A step is taken if it rises by this share of its gain (Armijo's rule). If not it is shortened, to no less than a tenth at a time. */
const ENOUGH_RISE = 1e-4;
const SHORTEST_CUT = 0.1;
const MOST_CUTS = 14;
/** Curvature is measured by shifting each parameter by this share of itself, plus a least distance. */
const RELATIVE_SHIFT = 1e-5;
const SHORTEST_SHIFT = 1e-9;

/** The largest gain at which a climb may be given up for a rival. */
function foreseeableGain(curvatureIsFresh: boolean, steps: number): number {
  if (curvatureIsFresh) return FORESEEABLE_GAIN_FRESH;
  return steps === 0 ? FORESEEABLE_GAIN_CARRIED : 0;
}

const leastToRival = (rivals: readonly Climb[]): number => (rivals.length > 0 ? rivals[0].value - RIVAL_MARGIN : -Infinity);

/** How far a quadratic of this curvature falls over the way from its top. */
function fallOver(way: Float64Array, curvature: Float64Array): number {
  const n = way.length;
  let sum = 0;
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) sum += curvature[i * n + j] * way[i] * way[j];
  return sum / 2;
}

/** Finds a local maximum under linear constraints, by Newton steps on the active face with a backtracking line search. */
export class Maximiser {
  private readonly n: number;
  private readonly step: NewtonStep;
  private readonly gradient: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private readonly work: Float64Array;
  /** Whether every pass of the current climb gives the exact curvature. */
  private exact: boolean = false;

  constructor(private readonly problem: Problem) {
    const n = (this.n = problem.lower.length);
    const axis = (i: number, sign: number): Float64Array => Float64Array.from(problem.lower, (_, j) => (i === j ? sign : 0));
    const constraints = [
      ...problem.lower.map((bound, i) => ({ normal: axis(i, 1), floor: bound })),
      ...problem.upper.map((bound, i) => ({ normal: axis(i, -1), floor: -bound })),
      ...problem.constraints,
    ].filter(({ floor }) => floor > -Infinity);
    this.step = new NewtonStep(n, constraints);
    [this.gradient, this.trial, this.trialGradient, this.work] = Array.from({ length: 4 }, () => new Float64Array(n));
  }

  /**
   * Moves the climb from a feasible point to a maximum. `rivals` are the maxima already found, best first. It gives up once the maximum
   * ahead is plainly under `least`, by default a little under the best, and returns false once it is plainly one of them.
   */
  climb(climb: Climb, rivals: readonly Climb[] = [], least: number = leastToRival(rivals)): boolean {
    const { problem, gradient, step } = this;
    const { x, curvature } = climb;
    const isNew = curvature[0] === 0;
    const exact = isNew && problem.evaluateWithCurvature !== undefined;
    this.exact = exact;
    climb.converged = false;
    climb.value = this.evaluate(x, gradient, curvature);
    if (!Number.isFinite(climb.value + dot(gradient, gradient, this.n))) {
      climb.value = -Infinity;
      return true;
    }
    let fresh = exact;
    let lastGain = Infinity;
    let scoring = isNew && !exact;
    if (scoring) problem.expectedCurvature(curvature);
    for (let i = 0; i < MAX_STEPS; i++) {
      const gain = step.solve(x, gradient, curvature);
      for (const top of rivals) if (this.hasJoined(climb, top)) return false;
      const { room } = step;
      const isFullStep = !step.damped && room === 1;
      if (gain < NO_GAIN || (isFullStep && gain < (exact ? LAST_GAIN_EXACT : LAST_GAIN_ESTIMATED))) {
        // So near the top the quadratic model is right to rounding, and the last step needs no pass over the data.
        this.move(x, room, x);
        climb.value += (room * gain) / 2;
        climb.converged = true;
        break;
      }
      const topIsInSight = !step.damped && gain < foreseeableGain(fresh, i);
      if (topIsInSight && climb.value + 2 * gain < least) break;
      if (this.searchLine(climb, gain, room)) {
        scoring &&= gain > SCORING_GAIN && i < MOST_SCORING_STEPS;
        if (scoring) problem.expectedCurvature(curvature);
        const stalling = problem.evaluateWithCurvature ? i > 0 && gain > STALLING_SHARE * lastGain : (i + 1) % REMEASURE_STEPS === 0;
        if (stalling && !exact) this.measureCurvature(climb);
        fresh = exact || stalling;
        lastGain = gain;
      } else if (fresh) {
        climb.converged = gain < STUCK_GAIN;
        break;
      } else {
        this.measureCurvature(climb);
        fresh = true;
      }
    }
    climb.onBoundary = step.isOnBoundary(x);
    return true;
  }

  private hasJoined({ x, value }: Climb, top: Climb): boolean {
    const { n, step, work: way } = this;
    const depth = top.value - value;
    if (!top.converged || top.onBoundary || !(depth > 0 && depth < JOINING_DEPTH)) return false;
    const error = JOINING_ERROR * depth;
    for (let i = 0; i < n; i++) way[i] = top.x[i] - x[i];
    const foretold = fallOver(way, top.curvature);
    if (!(Math.abs(foretold - depth) < error && Math.abs(dot(this.gradient, way, n) / 2 - depth) < error)) return false;
    for (let i = 0; i < n; i++) way[i] -= step.room * step.direction[i];
    return fallOver(way, top.curvature) < error;
  }

  private evaluate(x: Float64Array, gradient: Float64Array, curvature: Float64Array): number {
    return this.exact ? this.problem.evaluateWithCurvature!(x, gradient, curvature) : this.problem.evaluate(x, gradient);
  }

  private move(from: Float64Array, length: number, to: Float64Array): void {
    const { lower, upper } = this.problem;
    for (let i = 0; i < this.n; i++) {
      const moved = from[i] + length * this.step.direction[i];
      to[i] = moved < lower[i] + TIGHT ? lower[i] : moved > upper[i] - TIGHT ? upper[i] : moved;
    }
  }

  private searchLine(climb: Climb, gain: number, room: number): boolean {
    const { trial, trialGradient } = this;
    for (let length = room, tries = 0; tries < MOST_CUTS; tries++) {
      this.move(climb.x, length, trial);
      const value = this.evaluate(trial, trialGradient, climb.curvature);
      const rise = Number.isFinite(value + dot(trialGradient, trialGradient, this.n)) ? value - climb.value : -Infinity;
      const reachesConstraint = length === room && room < 1;
      if (rise > ENOUGH_RISE * length * gain || (reachesConstraint && rise > -HEIGHT_ROUNDING)) {
        if (!this.exact) this.updateCurvature(climb.curvature, length);
        climb.x.set(trial);
        this.gradient.set(trialGradient);
        climb.value = value;
        return true;
      }
      // To the top of the parabola that has the slope at the start and the height just seen.
      length *= Math.max(SHORTEST_CUT, (length * gain) / (2 * (length * gain - rise)));
      if (length * gain < HEIGHT_ROUNDING) break;
    }
    return false;
  }

  /** The BFGS update, skipped where the step met no positive curvature. */
  private updateCurvature(curvature: Float64Array, length: number): void {
    const { n, work, gradient, trialGradient } = this;
    const { direction } = this.step;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += curvature[i * n + j] * direction[j];
      work[i] = sum;
    }
    const expected = dot(direction, work, n);
    const seen = length * (dot(direction, gradient, n) - dot(direction, trialGradient, n));
    if (!(expected > 0 && seen > 0)) return;
    for (let i = 0; i < n; i++) {
      const change = gradient[i] - trialGradient[i];
      for (let j = 0; j <= i; j++) {
        curvature[i * n + j] += (change * (gradient[j] - trialGradient[j])) / seen - (work[i] * work[j]) / expected;
        curvature[j * n + i] = curvature[i * n + j];
      }
    }
  }

  private measureCurvature({ x, curvature }: Climb): void {
    const { n, trial, trialGradient } = this;
    if (this.problem.evaluateWithCurvature) {
      this.problem.evaluateWithCurvature(x, trialGradient, curvature);
      return;
    }
    curvature.fill(0);
    for (let i = 0; i < n; i++) {
      const size = RELATIVE_SHIFT * Math.abs(x[i]) + (this.problem.shortestShift ?? SHORTEST_SHIFT);
      const shift = x[i] + size > this.problem.upper[i] ? -size : size;
      trial.set(x);
      trial[i] += shift;
      this.problem.evaluate(trial, trialGradient);
      for (let j = 0; j < n; j++) {
        const half = (this.gradient[j] - trialGradient[j]) / shift / 2 || 0;
        curvature[i * n + j] += half;
        curvature[j * n + i] += half;
      }
    }
  }
}
