// Sums over SLOPES, which holds for each day in turn the derivatives of its variance in five parameters and in m.
// They do the arithmetic of fitting/plain-pass.ts, in the same order.
import { SLOPE_COUNT } from '../slots';
import { BY_H, DAY, H, n, OUT, PAIR, SLOPES, X } from './memory';
import { both, over, plus, times } from '../../../numerics/kernel/assembly/pairs';

/** The bytes of one day's slopes. */
export const DAY_OF_SLOPES = SLOPE_COUNT * DAY;

/** Once a density has run, OUT receives the log-likelihood's derivatives through the variances. */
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

/** OUT receives two entries of Fisher's information under normal shocks: those of one parameter with another, and with the next. */
export function crossSlopes(one: i32, other: i32): void {
  let sum = both(0);
  for (let at = H, stop = at + n * DAY, slopes = SLOPES; at < stop; at += DAY, slopes += DAY_OF_SLOPES) {
    const h = v128.load64_splat(at);
    sum = plus(sum, over(times(v128.load64_splat(slopes + one * DAY), v128.load(slopes + other * DAY)), times(h, h)));
  }
  v128.store(OUT, times(sum, both(0.5)));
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
