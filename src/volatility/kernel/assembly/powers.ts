// Logarithms and exponentials of whole arrays, right to a few units in the last place. One after the other, they make a power.
import { DAY, PAIR } from './memory';
import { both, minus, over, plus, times } from '../../../numerics/kernel/assembly/pairs';

// A loop reads its constants from memory, since the engine would otherwise build each one anew at every turn.
const CONSTANTS = memory.data<f64>([
  1,
  Math.SQRT1_2,
  Math.LN2,
  Math.LOG2E,
  // ln 2 in two parts. The first is short, so that its product with a whole number is exact.
  0.693145751953125,
  1.4286068203094173e-6,
  // Adding this rounds a number to a whole one, and leaves that in the low bits.
  6755399441055744,
  // The powers of e that are sure to be ordinary numbers.
  -708,
  709,
]);

enum Constant {
  One,
  RootOfHalf,
  Ln2,
  Log2E,
  Ln2Head,
  Ln2Rest,
  Rounder,
  Least,
  Most,
}

/** ln((1 + s) / (1 - s)) / s in powers of s^2, for |s| under 0.172. */
const LOG_SERIES = memory.data<f64>([2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0, 2 / 13.0, 2 / 15.0, 2 / 17.0, 2 / 19.0]);
/** r coth(r / 2) in powers of r^2, for |r| under 0.347. Its coefficients are 2 B(2k) / (2k)!, with Bernoulli's numbers B. */
const COTH_SERIES = memory.data<f64>([2, 1 / 6.0, -1 / 360.0, 1 / 15120.0, -1 / 604800.0, 1 / 23950080.0, -691 / 653837184000.0]);

function entry(table: usize, index: i32): v128 {
  return v128.load64_splat(table + index * DAY);
}

/** Two terms of a series in z, the first of which has this index. */
function twoTerms(series: usize, index: i32, z: v128): v128 {
  return plus(entry(series, index), times(entry(series, index + 1), z));
}

/** Writes ln x for each positive x in the first `bytes` of an array. The two arrays may be one. */
export function logarithms(from: usize, to: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += PAIR) {
    // x is 2^k f, with f between the roots of a half and of 2.
    const x = v128.load(from + at);
    const one = entry(CONSTANTS, Constant.One);
    const rounder = entry(CONSTANTS, Constant.Rounder);
    const biased = i64x2.shr_u(i64x2.add(i64x2.sub(x, entry(CONSTANTS, Constant.RootOfHalf)), one), 52);
    const whole = i64x2.sub(biased, i64x2.shr_u(one, 52));
    const k = minus(i64x2.add(rounder, whole), rounder);
    const f = i64x2.sub(x, i64x2.shl(whole, 52));
    const s = over(minus(f, one), plus(f, one));
    const z = times(s, s);
    const z2 = times(z, z);
    const z4 = times(z2, z2);
    const early = plus(twoTerms(LOG_SERIES, 0, z), times(z2, twoTerms(LOG_SERIES, 2, z)));
    const middle = plus(twoTerms(LOG_SERIES, 4, z), times(z2, twoTerms(LOG_SERIES, 6, z)));
    const series = plus(early, times(z4, plus(middle, times(z4, twoTerms(LOG_SERIES, 8, z)))));
    v128.store(to + at, plus(times(k, entry(CONSTANTS, Constant.Ln2)), times(s, series)));
  }
}

/** Writes exp(factor x) likewise. A result too small or too large for a number is held at about 1e-308 or 1e308. */
export function exponentials(from: usize, factor: f64, to: usize, bytes: usize): void {
  const factors = both(factor);
  for (let at: usize = 0; at < bytes; at += PAIR) {
    // The exponent is k ln 2 + r, and exp(r) = (c + r) / (c - r) with c = r coth(r / 2).
    const free = times(factors, v128.load(from + at));
    const x = f64x2.pmin(f64x2.pmax(free, entry(CONSTANTS, Constant.Least)), entry(CONSTANTS, Constant.Most));
    const rounder = entry(CONSTANTS, Constant.Rounder);
    const rounded = plus(times(x, entry(CONSTANTS, Constant.Log2E)), rounder);
    const k = minus(rounded, rounder);
    const r = minus(minus(x, times(k, entry(CONSTANTS, Constant.Ln2Head))), times(k, entry(CONSTANTS, Constant.Ln2Rest)));
    const z = times(r, r);
    const z2 = times(z, z);
    const late = plus(twoTerms(COTH_SERIES, 4, z), times(z2, entry(COTH_SERIES, 6)));
    const c = plus(twoTerms(COTH_SERIES, 0, z), times(z2, plus(twoTerms(COTH_SERIES, 2, z), times(z2, late))));
    v128.store(to + at, i64x2.add(over(plus(c, r), minus(c, r)), i64x2.shl(rounded, 52)));
  }
}
