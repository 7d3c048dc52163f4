import { plainPasses, type PassesOver } from '../numerics/passes.js';

/** The next search for the largest values begins at a cut that left this many times as many as were wanted, and a few. */
const SPARE_SHARE = 1.12;
const SPARE_COUNT = 4;

/** Room for the tail of a usual window. A deeper search makes more. */
const USUAL_TOP = 256;

const EMPTY: Float64Array = new Float64Array(0);

/** Losses with their order statistics, found only as far as they are asked for. The buffers are reused by `load`. */
export class Sample {
  /** In time order. */
  values: Float64Array;
  private readonly buffer: Float64Array;
  private ordered: Float64Array;
  /** The ascending largest values known so far. */
  private top: Float64Array = EMPTY;
  /** The most values ever asked for, and a value that last had a few more above it. They save work and change no result. */
  private depth: number = 0;
  private cut: number = -Infinity;
  private mirror: Sample | undefined;
  private mirrorIsCurrent: boolean = false;

  constructor(
    capacity: number,
    readonly passesOver: PassesOver = plainPasses,
  ) {
    this.buffer = new Float64Array(capacity);
    this.ordered = new Float64Array(Math.min(capacity, USUAL_TOP));
    this.values = this.buffer;
  }

  static of(values: ArrayLike<number>, passesOver?: PassesOver): Sample {
    return new Sample(values.length, passesOver).load(values instanceof Float64Array ? values : new Float64Array(values), values.length, 1);
  }

  /** Takes the first n of `source`, times `factor`. */
  load(source: Float64Array, n: number, factor: number): this {
    if (this.values.length !== n) this.values = this.buffer.subarray(0, n);
    const { values } = this;
    if (factor === 1) values.set(source.length === n ? source : source.subarray(0, n));
    else for (let i = 0; i < n; i++) values[i] = factor * source[i] + 0;
    this.top = EMPTY;
    this.mirrorIsCurrent = false;
    return this;
  }

  get size(): number {
    return this.values.length;
  }

  /** The mean, and the standard deviation over n - 1. */
  get moments(): { mean: number; deviation: number } {
    return this.passesOver(this.values).moments();
  }

  /** The same sample with the other sign. */
  get mirrored(): Sample {
    this.mirror ??= new Sample(this.buffer.length, this.passesOver);
    if (!this.mirrorIsCurrent) this.mirror.load(this.values, this.size, -1);
    this.mirrorIsCurrent = true;
    return this.mirror;
  }

  /** At least the `count` largest values, ascending. Valid until the next call. */
  largest(count: number): Float64Array {
    const { values } = this;
    if (this.top.length >= Math.min(count, values.length)) return this.top;
    this.depth = Math.max(this.depth, Math.min(count, values.length));
    const ordered = this.passesOver(values).largest(this.depth, this.cut);
    const found = ordered.length;
    if (this.ordered.length < found) this.ordered = new Float64Array(Math.min(this.buffer.length, Math.ceil(SPARE_SHARE * found)));
    this.ordered.set(ordered);
    this.top = this.ordered.subarray(0, found);
    const wanted = Math.ceil(SPARE_SHARE * this.depth) + SPARE_COUNT;
    this.cut = found >= wanted ? ordered[found - wanted] : ordered[0] - (ordered[found >> 1] - ordered[0]) / 8;
    return this.top;
  }

  /**
   * The probability above `loss`, by rank. A new loss from the same source is as likely to fall in any of the n + 1 gaps that the values leave, so each
   * gap has an equal share. A loss beyond either end, or equal to some values, takes the middle of its share.
   */
  survival(loss: number): number {
    const { greater, equal, above, below } = this.passesOver(this.values).place(loss);
    const gaps = this.size + 1;
    if (loss === below) return (greater + (equal + 1) / 2) / gaps;
    const isBeyond = greater === 0 || greater === this.size;
    return (greater + (isBeyond ? 0.5 : (above - loss) / (above - below))) / gaps;
  }
}
