// Any filter's pass from its plain step alone. Derivatives come from running it again with one parameter nudged.
import type { Estimates, Filter } from '../filter.js';
import { estimatesOf, type Recursion } from '../model.js';
import { nudged, nudgeOf, SHORTEST_NOISY_SHIFT } from './nudges.js';
import type { Pass, PlainAdvance } from './pass.js';
import { PlainRuns } from './plain-runs.js';
import type { ScaledWindow } from './scaled-window.js';

/** Steps `count` paths, each with a memory of its own that begins as `memory`. */
function plainPaths(filter: Filter, p: Estimates, memory: Float64Array, count: number): PlainAdvance {
  const size = memory.length;
  const day = { columns: new Float64Array(filter.columns?.length ?? 0).fill(NaN), memory: new Float64Array(size), isSimulated: true };
  const memories = new Float64Array(count * size);
  for (let path = 0; path < count; path++) for (let k = 0; k < size; k++) memories[path * size + k] = memory[k];
  return (h, e) => {
    for (let path = 0; path < count; path++) {
      for (let k = 0; k < size; k++) day.memory[k] = memories[path * size + k];
      h[path] = filter.step(p, h[path], e[path], day);
      for (let k = 0; k < size; k++) memories[path * size + k] = day.memory[k];
      if (!(h[path] >= 0)) throw new Error(`filter ${filter.name} gave a variance of ${h[path]} on a simulated day, when columns are NaN`);
    }
  };
}

export class PlainPass implements Pass {
  readonly shortestShift: number = SHORTEST_NOISY_SHIFT;
  /** The first is at the point itself. Then comes one for each parameter, and one for m if it is fitted. */
  private readonly runs: PlainRuns;
  private readonly nudges: Float64Array;
  /** For each nudged run, the derivative of each day's variance. */
  private readonly slopes: Float64Array[];

  constructor(
    private readonly recursion: Recursion,
    private readonly window: ScaledWindow,
  ) {
    const { filter, names } = recursion;
    const fitsMean = window.mean !== 'zero' && !filter.screensMean;
    this.nudges = new Float64Array(names.length + Number(fitsMean));
    this.runs = new PlainRuns(filter, window, 1 + this.nudges.length);
    this.slopes = Array.from(this.nudges, () => new Float64Array(window.h.length));
  }

  forward(p: Float64Array, m: number, isForGradient: boolean = false): void {
    const { runs } = this;
    runs.estimates[0] = estimatesOf(this.recursion, p);
    runs.means.fill(m);
    if (isForGradient) {
      this.nudgeEach(p, m);
      runs.runAll();
    } else runs.runFirst();
    this.fillWindow(m);
  }

  backward(_p: Float64Array, _m: number, directByMean: number, gradient: Float64Array): number {
    const fitted = this.recursion.names.length;
    for (let i = 0; i < fitted; i++) gradient[i] = this.throughVariances(i);
    return this.nudges.length > fitted ? directByMean + this.throughVariances(fitted) : 0;
  }

  information(curvature: Float64Array, size: number): number {
    const { slopes } = this;
    const { x, h, n } = this.window;
    const fitted = this.recursion.names.length;
    for (let i = 0; i < fitted; i++) {
      for (let j = 0; j <= i; j++) curvature[i * size + j] = curvature[j * size + i] = this.crossed(slopes[i], slopes[j]);
    }
    if (slopes.length === fitted) return 0;
    let direct = 0;
    for (let t = 0; t < n; t++) direct += (x[t] * x[t]) / h[t];
    return direct + this.crossed(slopes[fitted], slopes[fitted]);
  }

  paths(p: Estimates, count: number): PlainAdvance {
    return plainPaths(this.recursion.filter, p, this.runs.days[0].memory, count);
  }

  private nudgeEach(p: Float64Array, m: number): void {
    const { recursion, runs, nudges } = this;
    const { names, upper } = recursion;
    for (let i = 0; i < names.length; i++) {
      const estimates: Record<string, number> = estimatesOf(recursion, p);
      estimates[names[i]] = nudged(p[i], upper[i]);
      nudges[i] = estimates[names[i]] - p[i];
      runs.estimates[1 + i] = estimates;
    }
    if (nudges.length === names.length) return;
    nudges[names.length] = nudgeOf(m);
    runs.estimates[1 + names.length] = estimatesOf(recursion, p);
    runs.means[1 + names.length] = m + nudgeOf(m);
  }

  private fillWindow(m: number): void {
    const { y, x, n, h, e } = this.window;
    const { variances, count } = this.runs;
    for (let t = 0; t <= n; t++) {
      const variance = variances[t * count];
      // A variance that is not positive has no likelihood.
      h[t] = variance > 0 ? variance : NaN;
      e[t] = y[t] - m * x[t];
    }
  }

  /** Fills one parameter's `slopes`, and returns the log-likelihood's derivative through the variances. */
  private throughVariances(i: number): number {
    const { byH, n } = this.window;
    const { variances, count } = this.runs;
    const [slopes, nudge] = [this.slopes[i], this.nudges[i]];
    let sum = 0;
    for (let t = 0, at = 0; t < n; t++, at += count) {
      const slope = (variances[at + 1 + i] - variances[at]) / nudge;
      slopes[t] = slope;
      sum += slope * byH[t];
    }
    return sum;
  }

  private crossed(a: Float64Array, b: Float64Array): number {
    const { h, n } = this.window;
    let sum = 0;
    for (let t = 0; t < n; t++) sum += (a[t] * b[t]) / (h[t] * h[t]);
    return sum / 2;
  }
}
