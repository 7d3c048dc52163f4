// The fast twin of filters/cgarch.ts. Where one component vanishes, the likelihood is flat in the other's parameters, and the last bits
// of a gradient decide which optimum a climb finds. So this twin keeps the plain form's numerical derivatives, and its every bit.
import type { Estimates } from '../filter.js';
import { cgarch } from '../filters/cgarch.js';
import { nudged, nudgeOf, SHORTEST_NOISY_SHIFT } from '../fitting/nudges.js';
import type { Advance, Pass, Twin } from '../fitting/pass.js';
import type { ScaledWindow } from '../fitting/scaled-window.js';
import { slopeInformation } from './slope-information.js';
import { Cgarch, FIRST_NUDGED_RUN, PathStep, RUN_COUNT, RunRow, SLOPE_COUNT } from './slots.js';

const UPPER: readonly number[] = Object.values(cgarch.parameters).map(({ upper = Infinity }) => upper);

const cell = (row: Cgarch | RunRow, run: number): number => RUN_COUNT * row + run;

class CgarchPass implements Pass {
  readonly shortestShift: number = SHORTEST_NOISY_SHIFT;
  private readonly runs: Float64Array;
  /** The level after the window's last day. */
  private readonly memory: Float64Array = new Float64Array(1);

  constructor(private readonly window: ScaledWindow) {
    const { memory, RUNS } = window.kernel;
    this.runs = new Float64Array(memory.buffer, RUNS.value, RunRow.Count * RUN_COUNT);
  }

  forward(p: Float64Array, m: number, isForGradient: boolean = false): void {
    const { kernel, out } = this.window;
    this.layOutRuns(p, m);
    if (isForGradient) kernel.cgarchWithSlopes();
    else kernel.cgarch();
    this.memory[0] = out[0];
  }

  backward(_p: Float64Array, _m: number, directByMean: number, gradient: Float64Array): number {
    const { kernel, out } = this.window;
    kernel.throughSlopes();
    for (let i = 0; i < Cgarch.Mean; i++) gradient[i] = out[i];
    return directByMean + out[Cgarch.Mean];
  }

  information(curvature: Float64Array, size: number): number {
    const { window } = this;
    return slopeInformation({ holder: window, width: SLOPE_COUNT, fitted: Cgarch.Mean }, window, curvature, size);
  }

  paths({ omega, alpha, beta, rho, eta }: Estimates): Advance {
    return { step: PathStep.Cgarch, coefficients: [omega, alpha, beta, rho, eta], carried: this.memory };
  }

  private layOutRuns(p: Float64Array, m: number): void {
    const { runs, window } = this;
    for (let i = 0; i <= Cgarch.Mean; i++) {
      const isMean = i === Cgarch.Mean;
      const value = isMean ? m : p[i];
      const moved = isMean ? m + nudgeOf(m) : nudged(value, UPPER[i]);
      for (let run = 0; run < RUN_COUNT; run++) runs[cell(i, run)] = run === FIRST_NUDGED_RUN + i ? moved : value;
      runs[cell(RunRow.Nudge, FIRST_NUDGED_RUN + i)] = isMean ? nudgeOf(m) : moved - value;
    }
    for (let run = 0; run < RUN_COUNT; run++) runs[cell(RunRow.Seed, run)] = window.seed(runs[cell(Cgarch.Mean, run)]);
  }
}

export const cgarchTwin: Twin = (window) => new CgarchPass(window);
