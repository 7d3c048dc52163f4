import type { DayWindow } from '../../core/data/source.js';
import { newKernel, type Kernel } from '../kernel/kernel.js';
import { Moment, OUT_SIZE, SLOPE_COUNT } from '../kernel/slots.js';

export type Mean = 'constant' | 'zero' | 'ar1';

/** In standard errors. */
const PLAIN_MEAN = 3;

/** Kernels of windows that are done with. Code that was optimised for one kernel is thrown away when it meets another. */
const spareKernels: Kernel[] = [];

type Source = Pick<DayWindow, 'column' | 'revalued'>;

/**
 * The current window divided by its standard deviation, held in the kernel's memory. Every mean has the form
 * y[t] = m x[t] + e[t], where x is 1 (constant), 0 (zero) or the y of the day before (ar1; 0 before the first day).
 */
export class ScaledWindow {
  readonly kernel: Kernel;
  readonly y: Float64Array;
  readonly x: Float64Array;
  /** Written by a pass: variances; residuals, which `residualLosses` standardises; and the log-likelihood's derivative in each variance. */
  readonly h: Float64Array;
  readonly e: Float64Array;
  readonly byH: Float64Array;
  /** The kernel's small buffers; see kernel/slots.ts. */
  readonly out: Float64Array;
  readonly lanes: Float32Array;
  n: number = 0;
  /** Zero for a constant window, which is left unscaled. */
  scale: number = 0;
  /** For a revalued window: the distance between its days and the same days in the window before, both scaled. Otherwise undefined. */
  revision: number | undefined;
  /** The pass whose terms for this window the kernel holds. */
  preparedFor: object | undefined;
  private source: Source | undefined;
  /** Each further column's buffer, and whether it holds this window's values. */
  private readonly columns: Map<string, { values: Float64Array; isCurrent: boolean }> = new Map();
  private yy: number = 0;
  private xy: number = 0;
  private xx: number = 0;

  constructor(
    readonly capacity: number,
    readonly mean: Mean,
  ) {
    const kernel = (this.kernel = spareKernels.pop() ?? newKernel());
    kernel.layOut(capacity, SLOPE_COUNT);
    const { buffer } = kernel.memory;
    this.lanes = new Float32Array(buffer, kernel.LANES.value, 48);
    this.out = new Float64Array(buffer, kernel.OUT.value, OUT_SIZE);
    [this.y, this.x, this.h, this.e, this.byH] = [kernel.Y, kernel.X, kernel.H, kernel.E, kernel.BY_H].map(
      ({ value }) => new Float64Array(buffer, value, capacity + 1),
    );
  }

  /** Leaves the kernel to a later window. This one must never be used again. */
  release(): void {
    spareKernels.push(this.kernel);
  }

  load(returns: Float64Array, source?: Source): void {
    const { out } = this;
    const before = source?.revalued ? this.y.slice(0, this.n) : undefined;
    this.n = returns.length;
    this.y.set(returns);
    this.kernel.standardise(this.n, Number(this.mean === 'constant'), Number(this.mean === 'ar1'));
    this.scale = out[Moment.Scale];
    this.yy = out[Moment.YY];
    this.xy = out[Moment.XY];
    this.xx = out[Moment.XX];
    this.revision = before && this.distanceFrom(before);
    this.source = source;
    this.preparedFor = undefined;
    for (const column of this.columns.values()) column.isCurrent = false;
  }

  /** A further column, as large on average as y over the days on which it is known. NaN on the others. */
  column(name: string): Float64Array {
    const { y, n, columns } = this;
    const known = columns.get(name);
    if (known?.isCurrent) return known.values;
    const values = known?.values.length === n ? known.values : new Float64Array(n);
    const given = this.source?.column(name);
    if (given) values.set(given);
    else values.fill(NaN);
    let ofReturns = 0;
    let ofValues = 0;
    for (let t = 0; t < n; t++) {
      if (Number.isFinite(values[t])) {
        ofReturns += Math.abs(y[t]);
        ofValues += Math.abs(values[t]);
      } else values[t] = NaN;
    }
    if (ofValues > 0) for (let t = 0; t < n; t++) values[t] *= ofReturns / ofValues;
    columns.set(name, { values, isCurrent: true });
    return values;
  }

  /** The last day of `before` is this window's last but one. */
  private distanceFrom(before: Float64Array): number {
    const { y, n } = this;
    let squares = 0;
    for (let t = n - 2, s = before.length - 1; t >= 0 && s >= 0; t--, s--) squares += (y[t] - before[s]) ** 2;
    return Math.sqrt(squares);
  }

  /** The least-squares m. */
  get centre(): number {
    const m = this.xx > 0 ? this.xy / this.xx : 0;
    return Math.min(Math.max(m, -this.meanBound), this.meanBound);
  }

  /** The same, but a constant is drawn to zero, all the way unless it is plain to see. */
  get screenedCentre(): number {
    const { centre } = this;
    if (this.mean !== 'constant') return centre;
    const squaredErrors = this.n * centre * centre;
    return squaredErrors > PLAIN_MEAN ** 2 ? centre * (1 - PLAIN_MEAN ** 2 / squaredErrors) : 0;
  }

  /** An autoregression must be stationary; a constant is free. */
  get meanBound(): number {
    return this.mean === 'ar1' ? 0.9999 : Infinity;
  }

  /** The variance before the first day: the mean squared residual at m. */
  seed(m: number): number {
    return this.yy - m * (2 * this.xy - m * this.xx);
  }

  seedSlope(m: number): number {
    return 2 * (m * this.xx - this.xy);
  }

  get seedBend(): number {
    return 2 * this.xx;
  }
}
