import { KERNEL_BASE64 } from './kernel-bytes.generated.js';
import type { Mean } from './model.js';

/** The exports of assembly/garch.ts, which documents them. */
interface Kernel {
  readonly memory: WebAssembly.Memory;
  standardise(y: number, x: number, n: number, centred: boolean, lagged: boolean, out: number): void;
  square(y: number, x: number, n: number, m: number, squares: number): number;
  scan(squares: number, n: number, h0: number, lanes: number): void;
  variances(y: number, x: number, n: number, m: number, omega: number, alpha: number, beta: number, h0: number, h: number): void;
  residualLosses(y: number, x: number, n: number, m: number, h: number, losses: number): void;
  curvature(...addressesAndParameters: number[]): number;
}

const PAGE = 65536;
let compiled: WebAssembly.Module | undefined;

/**
 * The current window divided by its standard deviation, held in the kernel's memory. Every mean has the form
 * y[t] = m x[t] + e[t], where x is 1 (constant), 0 (zero) or the y of the day before (ar1; 0 before the first day).
 */
export class ScaledWindow {
  readonly kernel: Kernel;
  readonly y: Float64Array;
  readonly x: Float64Array;
  /** Scratch for variances and residual losses, and for the kernel's own work. */
  readonly h: Float64Array;
  readonly losses: Float64Array;
  readonly squares: Float64Array;
  readonly work: Float64Array;
  readonly out: Float64Array;
  readonly lanes: Float32Array;
  n: number = 0;
  /** Zero for a constant window, which is left unscaled. */
  scale: number = 0;
  private yy: number = 0;
  private xy: number = 0;
  private xx: number = 0;

  constructor(
    capacity: number,
    readonly mean: Mean,
  ) {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
    this.kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
    const room = 2 * Math.ceil(capacity / 2) + 2;
    this.kernel.memory.grow(Math.ceil((8 * (10 * room + 64)) / PAGE));
    const { buffer } = this.kernel.memory;
    this.lanes = new Float32Array(buffer, PAGE, 48);
    this.out = new Float64Array(buffer, PAGE + 256, 16);
    const block = (index: number, count: number = 1): Float64Array => new Float64Array(buffer, PAGE + 512 + 8 * room * index, room * count);
    [this.y, this.x, this.h, this.losses, this.squares, this.work] = [block(0), block(1), block(2), block(3), block(4), block(5, 5)];
  }

  load(returns: Float64Array): void {
    const { out } = this;
    this.n = returns.length;
    this.y.set(returns);
    this.kernel.standardise(this.y.byteOffset, this.x.byteOffset, this.n, this.mean === 'constant', this.mean === 'ar1', out.byteOffset);
    this.scale = out[0];
    this.yy = out[2];
    this.xy = out[3];
    this.xx = out[4];
  }

  /** The least-squares m. */
  get centre(): number {
    const m = this.xx > 0 ? this.xy / this.xx : 0;
    return Math.min(Math.max(m, -this.meanBound), this.meanBound);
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
