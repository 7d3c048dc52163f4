// The fast twin of ../passes.ts. Each thread has one kernel, into which a sample is copied for a small part of the cost of a pass.
import type { Passes, PassesOver } from '../passes.js';
import { newKernel, viewOf, type Kernel } from './kernel.js';
import { LogSum, Moments, OUT_SIZE, Place } from './slots.js';

class KernelPasses implements Passes {
  n: number = 0;
  readonly values: Float64Array;
  private readonly sorted: Float64Array;
  private readonly out: Float64Array;

  constructor(
    readonly kernel: Kernel,
    capacity: number,
  ) {
    if (!kernel.layOut(capacity)) throw new RangeError(`WebAssembly has no memory for ${capacity} values.`);
    this.values = viewOf(kernel, 'VALUES', capacity);
    this.sorted = viewOf(kernel, 'SORTED', capacity);
    this.out = viewOf(kernel, 'OUT', OUT_SIZE);
  }

  largest(count: number, guess: number): Float64Array {
    const found = this.kernel.sortLargest(this.n, count, guess);
    return found > 0 ? this.sorted.subarray(0, found) : this.values.subarray(0, this.n).toSorted();
  }

  moments(): ReturnType<Passes['moments']> {
    const { n, out } = this;
    this.kernel.moments(n);
    return { mean: out[Moments.Mean], deviation: Math.sqrt(out[Moments.Squares] / (n - 1)) };
  }

  place(given: number): ReturnType<Passes['place']> {
    const { n, out } = this;
    this.kernel.place(n, given);
    return { greater: out[Place.Greater], equal: out[Place.Equal], above: out[Place.Above], below: out[Place.Below] };
  }

  logSums(slant: number): ReturnType<Passes['logSums']> {
    const { n, out } = this;
    this.kernel.logSums(n, slant);
    return { logs: out[LogSum.Logs], slope: out[LogSum.Slope] };
  }
}

const LEAST_CAPACITY = 8192;
let passes: KernelPasses | undefined;

export const fastPasses: PassesOver = (values) => {
  if (!passes || passes.values.length < values.length) {
    passes = new KernelPasses(passes?.kernel ?? newKernel(), Math.max(values.length, LEAST_CAPACITY));
  }
  passes.values.set(values);
  passes.n = values.length;
  return passes;
};
