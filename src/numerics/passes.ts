// The passes that laws and tail fits make over a sample, in plain form. The engine uses their fast twin, kernel/fast-passes.ts.
import { sortInto } from './sort.js';
import { mean, variance } from './summary.js';

export interface Passes {
  /** At least the `count` largest values, ascending, until the next pass. `guess` may have a few more above it. */
  largest(count: number, guess: number): Float64Array;
  /** The mean, and the standard deviation over n - 1. */
  moments(): { mean: number; deviation: number };
  /** How many values are above the given one and how many equal it, the least above it, and the greatest of the others. */
  place(given: number): { greater: number; equal: number; above: number; below: number };
  /** The sums of ln(1 + slant y) and of its derivative in the slant, for terms from 1e-30 to 1e35. */
  logSums(slant: number): { logs: number; slope: number };
}

/** The passes that it gives are valid until its next call. */
export type PassesOver = (values: Float64Array) => Passes;

export const plainPasses: PassesOver = (values) => ({
  largest() {
    const sorted = new Float64Array(values.length);
    sortInto(values, values.length, sorted);
    return sorted;
  },
  moments: () => ({ mean: mean(values), deviation: Math.sqrt(variance(values)) }),
  place: (given) => placeAmong(values, given),
  logSums: (slant) => logSumsOf(values, slant),
});

function placeAmong(values: Float64Array, given: number): ReturnType<Passes['place']> {
  const place = { greater: 0, equal: 0, above: Infinity, below: -Infinity };
  for (const value of values) {
    if (value === given) place.equal++;
    if (value > given) {
      place.greater++;
      place.above = Math.min(place.above, value);
    } else place.below = Math.max(place.below, value);
  }
  return place;
}

/** As many terms as a product has room for share a logarithm. */
function logSumsOf(values: Float64Array, slant: number): ReturnType<Passes['logSums']> {
  let logs = 0;
  let slope = 0;
  let product = 1;
  for (let i = 0; i < values.length; i++) {
    const term = 1 + slant * values[i];
    slope += values[i] / term;
    product *= term;
    if (product > 1e150 || product < 1e-150) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return { logs: logs + Math.log(product), slope };
}
