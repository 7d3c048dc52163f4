// Several runs of a filter's plain step over a window, each with parameters of its own.
import type { Day, Estimates, Filter } from '../filter.js';
import type { ScaledWindow } from './scaled-window.js';

/** Enough for the first climb to have moved every parameter from its start. */
const TRIALS = 8;

export class PlainRuns {
  /** Each run's parameters, and that of its mean. */
  readonly estimates: Estimates[] = [];
  readonly means: Float64Array;
  readonly days: readonly Day[];
  /** The variance of run i on day t is at `t * count + i`. The next day's are included. */
  readonly variances: Float64Array;
  private readonly columns: Float64Array;
  private trialsLeft: number = TRIALS;
  private goesTogether: boolean = true;

  constructor(
    private readonly filter: Filter,
    private readonly window: ScaledWindow,
    readonly count: number,
  ) {
    const columns = (this.columns = new Float64Array(filter.columns?.length ?? 0));
    this.means = new Float64Array(count);
    this.days = Array.from({ length: count }, () => ({ columns, memory: new Float64Array(filter.memory ?? 0), isSimulated: false }));
    this.variances = new Float64Array(count * window.h.length);
  }

  runFirst(): void {
    this.run(0, 1);
  }

  /**
   * Runs go together unless that changes them, as it does if a filter keeps something between its steps outside `day.memory`.
   * So the first few times they are made both ways, and must agree to the last bit.
   */
  runAll(): void {
    if (!this.goesTogether) this.runInTurn();
    else if (this.trialsLeft === 0) this.run(0, this.count);
    else this.tryBothWays();
  }

  private runInTurn(): void {
    for (let i = 0; i < this.count; i++) this.run(i, i + 1);
  }

  private tryBothWays(): void {
    const together = this.trialTogether();
    this.runInTurn();
    this.goesTogether = together !== undefined && beginsWith(this.variances, together);
    this.trialsLeft--;
  }

  /** Undefined if the filter threw. A fault of its own is thrown again when the runs take turns. */
  private trialTogether(): Float64Array | undefined {
    try {
      this.run(0, this.count);
    } catch {
      return undefined;
    }
    return this.variances.slice(0, this.count * (this.window.n + 1));
  }

  /** Steps these runs through one day before the next. A step waits on the last of its own run alone, so the processor overlaps them. */
  private run(from: number, to: number): void {
    const { filter, window, estimates, means, days, variances, columns, count } = this;
    for (let i = from; i < to; i++) {
      const h0 = window.seed(means[i]);
      days[i].memory.fill(0);
      variances[i] = filter.first?.(estimates[i], h0, days[i].memory) ?? h0;
    }
    const { y, x, n } = window;
    const sources = (filter.columns ?? []).map((name) => window.column(name));
    for (let t = 0; t < n; t++) {
      for (let k = 0; k < sources.length; k++) columns[k] = sources[k][t];
      const value = y[t];
      const regressor = x[t];
      for (let i = from, at = t * count + from; i < to; i++, at++) {
        variances[at + count] = filter.step(estimates[i], variances[at], value - means[i] * regressor, days[i]);
      }
    }
  }
}

function beginsWith(values: Float64Array, first: Float64Array): boolean {
  for (let i = 0; i < first.length; i++) if (!Object.is(first[i], values[i])) return false;
  return true;
}
