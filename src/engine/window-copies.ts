// A user's strategy gets its own `returns` and `losses`. Many read neither, so each is copied when it is first read.
import { Sample } from '../laws/sample.js';
import { fastPasses } from '../numerics/kernel/fast-passes.js';

class Copies {
  /** It may be a view of the whole series, so no strategy may reach it. */
  readonly #original: Float64Array;
  #returns: Float64Array | undefined;
  #losses: Sample | undefined;

  constructor(original: Float64Array) {
    this.#original = original;
  }

  get returns(): Float64Array {
    return (this.#returns ??= this.#original.slice());
  }

  set returns(values: Float64Array) {
    this.#returns = values;
  }

  get losses(): Sample {
    const { length } = this.#original;
    return (this.#losses ??= new Sample(length, fastPasses).load(this.#original, length, -1));
  }
}

const COPIES = Symbol('copies');

interface Holder {
  readonly [COPIES]: Copies;
}

// Every past shares these accessors. With accessors of its own, each would be slow to make and slow to collect.
const RETURNS: PropertyDescriptor & ThisType<Holder> = {
  enumerable: true,
  configurable: true,
  get() {
    return this[COPIES].returns;
  },
  set(values: Float64Array) {
    this[COPIES].returns = values;
  },
};

const LOSSES: PropertyDescriptor & ThisType<Holder> = {
  enumerable: true,
  configurable: true,
  get() {
    return this[COPIES].losses;
  },
};

/** Gives the object `returns` and `losses` as properties of its own. `original` must never change. */
export function withCopiesOf<T extends object>(original: Float64Array, target: T): T & { returns: Float64Array; losses: Sample } {
  Object.assign(target, { [COPIES]: new Copies(original) });
  Object.defineProperty(target, 'returns', RETURNS);
  return Object.defineProperty(target, 'losses', LOSSES) as T & Copies;
}
