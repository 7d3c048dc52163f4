// Several runs of a filter's plain step over a window, each with parameters of its own.
import type { Day, Filter } from '../filter.js';
import type { ScaledWindow } from './scaled-window.js';

/** Enough for the first climb to have moved every parameter from its start. */
const TRIALS = 8;

/** As many as `step` writes out. */
const MOST_TOGETHER = 6;

class Run {
  estimates: Record<string, number> = {};
  /** The parameter of the mean. */
  m: number = NaN;

  constructor(readonly day: Day) {}
}

/** They write `variances`, where that of run i on day t is at `t * runs.length + i`. The next day's are included. */
export class PlainRuns {
  readonly runs: readonly Run[];
  /** The filter's columns over the window, and on the day that is being stepped. */
  private readonly sources: Float64Array[] = [];
  private readonly columns: Float64Array;
  private trialsLeft: number = TRIALS;
  private isCheckDue: boolean = false;
  private goesTogether: boolean = true;

  constructor(
    private readonly filter: Filter,
    private readonly window: ScaledWindow,
    count: number,
  ) {
    this.columns = new Float64Array(filter.columns?.length ?? 0);
    this.runs = Array.from(
      { length: count },
      () => new Run({ columns: this.columns, memory: new Float64Array(filter.memory ?? 0), isSimulated: false }),
    );
  }

  /** The fit of a window ends with one. */
  runOne(run: number, variances: Float64Array): void {
    this.run(run, 1, variances);
    this.isCheckDue = true;
  }

  /**
   * Runs go together unless that changes them, as it does if a filter keeps something between its steps outside `day.memory`. So all
   * are checked the first few times, and the last one once in every window, for what a filter does only on rare days.
   */
  runAll(variances: Float64Array): void {
    this.goesTogether &&= this.tryTogether(variances);
    if (!this.goesTogether) for (let run = 0; run < this.runs.length; run++) this.run(run, 1, variances);
  }

  private tryTogether(variances: Float64Array): boolean {
    const { length } = this.runs;
    const checked = this.trialsLeft > 0 ? length : Number(this.isCheckDue);
    if (this.trialsLeft > 0) this.trialsLeft--;
    this.isCheckDue = false;
    try {
      this.runTogether(variances);
      for (let run = length - checked; run < length; run++) if (!this.isSameAlone(run, variances)) return false;
      return true;
    } catch {
      // A fault of the filter's own is thrown again when the runs take turns.
      return false;
    }
  }

  /** Whether the run by itself has these variances, to the last bit. Each step starts from the one on record, so none waits on another. */
  private isSameAlone(run: number, variances: Float64Array): boolean {
    const { filter, runs } = this;
    const { y, x, n } = this.window;
    const { estimates, m, day } = runs[run];
    const hasColumns = this.sources.length > 0;
    const width = runs.length;
    if (!Object.is(this.begin(runs[run]), variances[run])) return false;
    for (let t = 0, at = run; t < n; t++, at += width) {
      if (hasColumns) this.loadColumns(t);
      const h = filter.step(estimates, variances[at], y[t] - m * x[t], day);
      if (h !== variances[at + width] && !(Number.isNaN(h) && Number.isNaN(variances[at + width]))) return false;
    }
    return true;
  }

  /** Gives the first day's variance. */
  private begin({ estimates, m, day }: Run): number {
    const h0 = this.window.seed(m);
    day.memory.fill(0);
    return this.filter.first?.(estimates, h0, day.memory) ?? h0;
  }

  private runTogether(variances: Float64Array): void {
    const { length } = this.runs;
    const size = Math.ceil(length / Math.ceil(length / MOST_TOGETHER));
    for (let from = 0; from < length; from += size) this.run(from, Math.min(size, length - from), variances);
  }

  private run(from: number, size: number, variances: Float64Array): void {
    const { filter, window, runs } = this;
    for (let i = from; i < from + size; i++) variances[i] = this.begin(runs[i]);
    filter.columns?.forEach((name, k) => (this.sources[k] = window.column(name)));
    this.step(from, size, variances);
  }

  /**
   * Steps some runs through one day before the next. A step waits on the last of its own run alone, so the processor overlaps them.
   * They are written out one by one because the engine's checks on an array of them cost more than a step does.
   */
  private step(from: number, size: number, variances: Float64Array): void {
    const { filter, runs } = this;
    const { y, x, n } = this.window;
    const hasColumns = this.sources.length > 0;
    const last = from + size - 1;
    const width = runs.length;
    let at = from;
    const { estimates: p0, m: m0, day: day0 } = runs[from];
    const { estimates: p1, m: m1, day: day1 } = runs[Math.min(from + 1, last)];
    const { estimates: p2, m: m2, day: day2 } = runs[Math.min(from + 2, last)];
    const { estimates: p3, m: m3, day: day3 } = runs[Math.min(from + 3, last)];
    const { estimates: p4, m: m4, day: day4 } = runs[Math.min(from + 4, last)];
    const { estimates: p5, m: m5, day: day5 } = runs[Math.min(from + 5, last)];
    let h0 = variances[at];
    let h1 = variances[at + 1];
    let h2 = variances[at + 2];
    let h3 = variances[at + 3];
    let h4 = variances[at + 4];
    let h5 = variances[at + 5];
    for (let t = 0; t < n; t++) {
      if (hasColumns) this.loadColumns(t);
      const value = y[t];
      const regressor = x[t];
      at += width;
      variances[at] = h0 = filter.step(p0, h0, value - m0 * regressor, day0);
      if (size === 1) continue;
      variances[at + 1] = h1 = filter.step(p1, h1, value - m1 * regressor, day1);
      if (size === 2) continue;
      variances[at + 2] = h2 = filter.step(p2, h2, value - m2 * regressor, day2);
      if (size === 3) continue;
      variances[at + 3] = h3 = filter.step(p3, h3, value - m3 * regressor, day3);
      if (size === 4) continue;
      variances[at + 4] = h4 = filter.step(p4, h4, value - m4 * regressor, day4);
      if (size === 5) continue;
      variances[at + 5] = h5 = filter.step(p5, h5, value - m5 * regressor, day5);
    }
  }

  private loadColumns(t: number): void {
    const { sources, columns } = this;
    for (let k = 0; k < sources.length; k++) columns[k] = sources[k][t];
  }
}
