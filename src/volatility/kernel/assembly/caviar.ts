// CAViaR's scale, s[t+1] = omega + byLoss max(loss, 0) + byGain max(-loss, 0) + beta s[t] from s[0] = 1, for the losses in Y.
import { DAY, E, H, n, PAIR, put, Y } from './memory';
import { both, exponentOf, logOf, mantissasOf, over, plus, straddle, times } from '../../../numerics/kernel/assembly/pairs';

/** The bytes of the four days that a turn of the loop takes, and of the days whose scales are multiplied before their exponents are set aside. */
const TURN: usize = 2 * PAIR;
const STRETCH: usize = 8 * TURN;

/** Writes each day's s to H, the next day's included, and returns the sum of the window's ln s. */
export function caviar(omega: f64, byLoss: f64, byGain: f64, beta: f64): f64 {
  const losses = Y;
  const scales = H;
  const next = usize(n * DAY);
  const beta2 = both(beta * beta);
  const beta4 = times(beta2, beta2);
  let late = both(0);
  let before = f64x2(0, 1);
  let product = both(1);
  let exponent: i64 = 0;
  let at: usize = 0;
  do {
    const stop = min(at + STRETCH, next + DAY);
    do {
      // As in `twoSteps`, but four days wait on one product and one sum.
      const first = inputsOf(v128.load(losses + at), omega, byLoss, byGain);
      const second = inputsOf(v128.load(losses + at, PAIR), omega, byLoss, byGain);
      const newEarly = plus(straddle(before, first), times(both(beta), before));
      const newLate = plus(straddle(first, second), times(both(beta), first));
      const early = plus(newEarly, times(beta2, late));
      late = plus(plus(newLate, times(beta2, newEarly)), times(beta4, late));
      before = second;
      v128.store(scales + at, early);
      v128.store(scales + at, late, PAIR);
      product = times(product, times(early, late));
    } while ((at += TURN) < stop);
    exponent += exponentOf(product);
    product = mantissasOf(product);
  } while (at <= next);
  // The last turn ran on past the window.
  for (let spare = next; spare < at; spare += DAY) product = over(product, f64x2(1, load<f64>(scales + spare)));
  return logOf(exponent, product);
}

function inputsOf(loss: v128, omega: f64, byLoss: f64, byGain: f64): v128 {
  return plus(both(omega), f64x2.pmax(times(both(byLoss), loss), times(both(-byGain), loss)));
}

function passing(losses: usize, scales: usize, cut: f64): v128 {
  return f64x2.lt(times(both(cut), v128.load(scales)), v128.load(losses));
}

/** After `caviar`: writes to E, in time order, each loss / s that is above `cut`, and returns how many there are. */
export function ratiosAbove(cut: f64): i32 {
  let to = E;
  const stop = Y + n * DAY;
  for (let losses = Y, scales = H; losses < stop; losses += TURN, scales += TURN) {
    if (!v128.any_true(v128.or(passing(losses, scales, cut), passing(losses + PAIR, scales + PAIR, cut)))) continue;
    for (let at: usize = 0; at < TURN; at += DAY) {
      // Every ratio is written, and the next takes its place unless it passed.
      const loss = load<f64>(losses + at);
      const s = load<f64>(scales + at);
      store<f64>(to, loss / s);
      to += (i32(loss > cut * s) & i32(losses + at < stop)) * DAY;
    }
  }
  return i32((to - E) / DAY);
}

/**
 * The sum of the `whole` largest of the first `count` values in E, and of this fraction of the next. Hoare's selection moves them to the
 * front. OUT receives the smallest value that counted.
 */
export function tailSum(count: i32, whole: i32, fraction: f64): f64 {
  const last = E + (fraction > 0 ? whole : whole - 1) * DAY;
  let left = E;
  let right = E + (count - 1) * DAY;
  while (left < right) {
    const pivot = load<f64>(last);
    let i = left;
    let j = right;
    do {
      while (load<f64>(i) > pivot) i += DAY;
      while (load<f64>(j) < pivot) j -= DAY;
      if (i > j) break;
      const held = load<f64>(i);
      store<f64>(i, load<f64>(j));
      store<f64>(j, held);
      i += DAY;
      j -= DAY;
    } while (i <= j);
    if (j < last) left = i;
    if (last < i) right = j;
  }
  put(0, load<f64>(last));
  let sum = fraction * load<f64>(last);
  for (let at = E; at < E + whole * DAY; at += DAY) sum += load<f64>(at);
  return sum;
}
