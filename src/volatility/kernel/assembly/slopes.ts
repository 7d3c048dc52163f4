// Sums over SLOPES, which has `width` entries for each day in turn: first the derivatives of its variance in each parameter, m last.
// Every sum runs from the first day to the last, so that a twin can agree with its plain form to the last bit.
import { SLOPE_COUNT } from '../slots';
import { BY_H, DAY, H, n, OUT, PAIR, SLOPES, X } from './memory';
import { both, minus, over, plus, times } from '../../../numerics/kernel/assembly/pairs';

/** The bytes of one day's slopes in a twin. */
export const DAY_OF_SLOPES = SLOPE_COUNT * DAY;

/** A variance that is not positive has no likelihood. With every bit set it is NaN. */
export function possible(h: v128): v128 {
  return v128.or(h, f64x2.le(h, both(0)));
}

/** For plain runs, which leave their variances in SLOPES: H receives the last entry of each day, the next day's included. */
export function takeVariances(width: i32): void {
  for (let at = H, stop = at + n * DAY, from = SLOPES + (width - 1) * DAY; at <= stop; at += DAY, from += width * DAY) {
    v128.store64_lane(at, possible(v128.load64_splat(from)), 0);
  }
}

/** Turns the variances of a nudged run and of the next into slopes. OUT receives the log-likelihood's derivatives through them. */
export function differenceRuns(width: i32, run: i32, nudge: f64, nextNudge: f64): void {
  const nudges = f64x2(nudge, nextNudge);
  const variances = H;
  const byVariances = BY_H;
  let sum = both(0);
  for (let at: usize = 0, stop = usize(n * DAY), slopes = SLOPES + run * DAY; at < stop; at += DAY, slopes += width * DAY) {
    const slope = over(minus(v128.load(slopes), v128.load64_splat(variances + at)), nudges);
    v128.store(slopes, slope);
    sum = plus(sum, times(slope, v128.load64_splat(byVariances + at)));
  }
  v128.store(OUT, sum);
}

/** The same derivatives, all at once, from the slopes of a twin. */
export function throughSlopes(): void {
  let first = both(0);
  let second = both(0);
  let third = both(0);
  for (let at = BY_H, stop = at + n * DAY, slopes = SLOPES; at < stop; at += DAY, slopes += DAY_OF_SLOPES) {
    const byH = v128.load64_splat(at);
    first = plus(first, times(v128.load(slopes), byH));
    second = plus(second, times(v128.load(slopes, PAIR), byH));
    third = plus(third, times(v128.load(slopes, 2 * PAIR), byH));
  }
  v128.store(OUT, first);
  v128.store(OUT, second, PAIR);
  v128.store(OUT, third, 2 * PAIR);
}

/** OUT receives two entries of Fisher's information under normal shocks: that of parameters a and b, and that of c and d. */
export function crossSlopes(width: i32, a: i32, b: i32, c: i32, d: i32): void {
  let sum = both(0);
  for (let at = H, stop = at + n * DAY, day = SLOPES; at < stop; at += DAY, day += width * DAY) {
    const h = v128.load64_splat(at);
    sum = plus(sum, over(times(twoSlopes(day, a, c), twoSlopes(day, b, d)), times(h, h)));
  }
  v128.store(OUT, times(sum, both(0.5)));
}

function twoSlopes(day: usize, first: i32, second: i32): v128 {
  return v128.load64_lane(day + second * DAY, v128.load64_zero(day + first * DAY), 1);
}

/** What the residuals themselves tell of m: the sum of x^2 / h. */
export function meanInformation(): f64 {
  let sum: f64 = 0;
  for (let at: usize = 0; at < usize(n * DAY); at += DAY) {
    const x = load<f64>(X + at);
    sum += (x * x) / load<f64>(H + at);
  }
  return sum;
}
