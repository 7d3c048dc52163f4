// Any filter's pass from its plain step alone. Derivatives come from running it again with one parameter nudged.
import type { Estimates, Filter } from '../filter.js';
import { slopeInformation } from '../kernel/slope-information.js';
import { workspaceFor, type Workspace } from '../kernel/workspace.js';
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
  /** One for each parameter nudged, one for m if it is fitted, and last, at `own`, the run at the point itself. */
  private readonly runner: PlainRuns;
  private readonly own: number;
  private readonly width: number;
  private readonly nudges: Float64Array;
  private readonly fitsMean: boolean;

  constructor(
    private readonly recursion: Recursion,
    private readonly window: ScaledWindow,
  ) {
    const { filter, names } = recursion;
    this.fitsMean = window.mean !== 'zero' && !filter.screensMean;
    this.own = names.length + Number(this.fitsMean);
    this.width = this.own + 1;
    this.runner = new PlainRuns(filter, window, this.width);
    this.nudges = new Float64Array(this.width).fill(1);
  }

  /** It holds the runs from one `forward` until the next of any filter. */
  private get workspace(): Workspace {
    return workspaceFor(this.window.n, this.width);
  }

  forward(p: Float64Array, m: number, isForGradient: boolean = false): void {
    const { runner, window, workspace } = this;
    for (const run of isForGradient ? runner.runs : [runner.runs[this.own]]) {
      run.estimates = estimatesOf(this.recursion, p);
      run.m = m;
    }
    if (isForGradient) {
      this.nudgeEach(p, m);
      runner.runAll(workspace.slopes);
    } else runner.runOne(this.own, workspace.slopes);
    workspace.kernel.takeVariances(this.width);
    window.h.set(workspace.h.subarray(0, window.n + 1));
    window.kernel.fillResiduals(m);
  }

  backward(_p: Float64Array, _m: number, directByMean: number, gradient: Float64Array): number {
    const { window, nudges, own } = this;
    const { kernel, byH, out } = this.workspace;
    byH.set(window.byH.subarray(0, window.n));
    const fitted = this.recursion.names.length;
    for (let i = 0; i < own; i++) {
      // The kernel takes two runs at a time.
      if (i % 2 === 0) kernel.differenceRuns(this.width, i, nudges[i], nudges[i + 1]);
      if (i < fitted) gradient[i] = out[i % 2];
    }
    return this.fitsMean ? directByMean + out[fitted % 2] : 0;
  }

  information(curvature: Float64Array, size: number): number {
    const slopes = { holder: this.workspace, width: this.width, fitted: this.recursion.names.length };
    const ofMean = slopeInformation(slopes, this.window, curvature, size);
    return this.fitsMean ? ofMean : 0;
  }

  paths(p: Estimates, count: number): PlainAdvance {
    return plainPaths(this.recursion.filter, p, this.runner.runs[this.own].day.memory, count);
  }

  private nudgeEach(p: Float64Array, m: number): void {
    const { nudges } = this;
    const { runs } = this.runner;
    const { names, upper } = this.recursion;
    for (let i = 0; i < names.length; i++) {
      const value = nudged(p[i], upper[i]);
      runs[i].estimates[names[i]] = value;
      nudges[i] = value - p[i];
    }
    if (!this.fitsMean) return;
    nudges[names.length] = nudgeOf(m);
    runs[names.length].m = m + nudgeOf(m);
  }
}
