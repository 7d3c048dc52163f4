import { dot } from './matrix.js';
import { NewtonStep, type Constraint } from './newton-step.js';

export interface Problem {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Constraints that involve several parameters. */
  readonly constraints: readonly Constraint[];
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

const MAX_STEPS = 200;
/** A new climb with no exact curvature takes the expected one while a step gains this much, and BFGS updates from there. */
const SCORING_GAIN = 5;
const REMEASURE_STEPS = 40;
const TIGHT = 1e-13;

/** Finds a local maximum under linear constraints, by Newton steps on the active face with a backtracking line search. */
export class Maximiser {
  private readonly n: number;
  private readonly constraints: Constraint[];
  private readonly tight: Constraint[] = [];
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
    this.constraints = [
      ...problem.lower.map((bound, i) => ({ normal: axis(i, 1), floor: bound })),
      ...problem.upper.map((bound, i) => ({ normal: axis(i, -1), floor: -bound })),
      ...problem.constraints,
    ].filter(({ floor }) => floor > -Infinity);
    this.step = new NewtonStep(n);
    [this.gradient, this.trial, this.trialGradient, this.work] = Array.from({ length: 4 }, () => new Float64Array(n));
  }

  /** Moves the climb from a feasible point to a maximum. It gives up once the maximum ahead is plainly under `rival`. */
  climb(climb: Climb, rival: number = -Infinity): void {
    const { problem, gradient, step } = this;
    const { x, curvature } = climb;
    const exact = (this.exact = curvature[0] === 0 && problem.evaluateWithCurvature !== undefined);
    climb.converged = false;
    climb.value = this.evaluate(x, gradient, curvature);
    if (!Number.isFinite(climb.value + dot(gradient, gradient, this.n))) {
      climb.value = -Infinity;
      return;
    }
    let fresh = exact;
    let lastGain = Infinity;
    let scoring = !exact && curvature[0] === 0;
    if (scoring) problem.expectedCurvature(curvature);
    for (let i = 0; i < MAX_STEPS; i++) {
      this.findTight(x);
      const gain = step.solve(gradient, curvature, this.tight);
      const room = this.room(x);
      if (gain < 1e-12 || (!step.damped && room === 1 && gain < (exact ? 1e-6 : 1e-8))) {
        // So near the top the quadratic model is right to rounding, and the last step needs no pass over the data.
        this.move(x, room, x);
        climb.value += (room * gain) / 2;
        climb.converged = true;
        break;
      }
      // Curvature carried from an earlier climb is trusted for this only at the first step, and close to the top.
      if (!step.damped && gain < (fresh ? 0.5 : i === 0 ? 0.02 : 0) && climb.value + 2 * gain + 0.05 < rival) break;
      if (this.searchLine(climb, gain, room)) {
        scoring &&= gain > SCORING_GAIN && i < REMEASURE_STEPS / 2;
        if (scoring) problem.expectedCurvature(curvature);
        const stalling = problem.evaluateWithCurvature ? i > 0 && gain > 0.1 * lastGain : (i + 1) % REMEASURE_STEPS === 0;
        fresh = exact || (stalling && this.measureCurvature(climb));
        lastGain = gain;
      } else if (fresh) {
        // No step helps: the top is within rounding, or at a kink of a filter that takes absolute values.
        climb.converged = gain < 1e-2;
        break;
      } else {
        fresh = this.measureCurvature(climb);
      }
    }
    this.findTight(x);
    climb.onBoundary = this.tight.length > 0;
  }

  private evaluate(x: Float64Array, gradient: Float64Array, curvature: Float64Array): number {
    return this.exact ? this.problem.evaluateWithCurvature!(x, gradient, curvature) : this.problem.evaluate(x, gradient);
  }

  private findTight(x: Float64Array): void {
    this.tight.length = 0;
    for (const constraint of this.constraints) {
      if (dot(constraint.normal, x, this.n) - constraint.floor <= TIGHT) this.tight.push(constraint);
    }
  }

  /** The share of the step, up to 1, that fits before the next constraint. */
  private room(x: Float64Array): number {
    let room = 1;
    for (const { normal, floor } of this.constraints) {
      const approach = -dot(normal, this.step.direction, this.n);
      const slack = dot(normal, x, this.n) - floor;
      if (slack > TIGHT && approach * room > slack) room = slack / approach;
    }
    return room;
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
    for (let length = room, tries = 0; tries < 14; tries++) {
      this.move(climb.x, length, trial);
      const value = this.evaluate(trial, trialGradient, climb.curvature);
      const rise = Number.isFinite(value + dot(trialGradient, trialGradient, this.n)) ? value - climb.value : -Infinity;
      if (rise > 1e-4 * length * gain || (length === room && room < 1 && rise > -1e-10)) {
        if (!this.exact) this.updateCurvature(climb.curvature, length);
        climb.x.set(trial);
        this.gradient.set(trialGradient);
        climb.value = value;
        return true;
      }
      length *= Math.max(0.1, (length * gain) / (2 * (length * gain - rise)));
      if (length * gain < 1e-10) break;
    }
    return false;
  }

  /** The BFGS update, skipped where the step met no positive curvature. */
  private updateCurvature(curvature: Float64Array, length: number): void {
    const { n, work, gradient, trialGradient } = this;
    const { direction } = this.step;
    work.fill(0);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) work[i] += curvature[i * n + j] * direction[j];
    const expected = dot(direction, work, n);
    const seen = length * (dot(direction, gradient, n) - dot(direction, trialGradient, n));
    if (!(expected > 0 && seen > 0)) return;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        curvature[i * n + j] +=
          ((gradient[i] - trialGradient[i]) * (gradient[j] - trialGradient[j])) / seen - (work[i] * work[j]) / expected;
      }
    }
  }

  private measureCurvature({ x, curvature }: Climb): true {
    const { n, trial, trialGradient } = this;
    if (this.problem.evaluateWithCurvature) {
      this.problem.evaluateWithCurvature(x, trialGradient, curvature);
      return true;
    }
    curvature.fill(0);
    for (let i = 0; i < n; i++) {
      const size = 1e-5 * Math.abs(x[i]) + 1e-9;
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
    return true;
  }
}
