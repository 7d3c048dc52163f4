// Fisher's information under normal shocks, from the rows of SLOPES: the derivatives of each day's ln h in one parameter after another.
import { DAY, end, H, n, PAIR, room, SLOPES, X } from './memory';
import { both, over, plus, times, total } from '../../../numerics/kernel/assembly/pairs';

export function slopeRow(parameter: i32): usize {
  return SLOPES + parameter * room;
}

/** What the variances tell of two parameters together. */
export function crossedSlopes(first: i32, second: i32): f64 {
  const a = slopeRow(first);
  const b = slopeRow(second);
  // The spare day tells nothing.
  store<f64>(a + n * DAY, 0);
  let sum = both(0);
  for (let at: usize = 0; at < end; at += PAIR) sum = plus(sum, times(v128.load(a + at), v128.load(b + at)));
  return total(sum) / 2;
}

/** What the residuals themselves tell of m: the sum of x^2 / h. */
export function meanInformation(): f64 {
  let sum = both(0);
  for (let at: usize = 0; at < end; at += PAIR) {
    const x = v128.load(X + at);
    sum = plus(sum, over(times(x, x), v128.load(H + at)));
  }
  if (!(n & 1)) return total(sum);
  const spare = load<f64>(X + n * DAY);
  return total(sum) - (spare * spare) / load<f64>(H + n * DAY);
}
