import { E, end, PAIR, put, setLength, Y } from './memory';
import {
  both,
  exponentOf,
  high,
  isDue,
  logOf,
  mantissasOf,
  minus,
  over,
  plus,
  times,
  twoSteps,
} from '../../../numerics/kernel/assembly/pairs';

/**
 * CAViaR's scale, s[t+1] = omega + byLoss max(loss, 0) + byGain max(-loss, 0) + beta s[t] from s[0] = 1, for the losses in Y.
 * Writes each loss / s to E and the next s to OUT, and returns the sum of ln s.
 */
export function caviar(days: i32, omega: f64, byLoss: f64, byGain: f64, beta: f64): f64 {
  setLength(days);
  const losses = Y;
  const ratios = E;
  const stop = end;
  let s = both(0);
  let before = f64x2(0, 1);
  let product = both(1);
  let exponent: i64 = 0;
  let at: usize = 0;
  do {
    const loss = v128.load(losses + at);
    const lost = f64x2.pmax(loss, both(0));
    const inputs = plus(both(omega), plus(times(both(byLoss), lost), times(both(byGain), minus(lost, loss))));
    s = twoSteps(s, before, inputs, both(beta), both(beta * beta));
    before = inputs;
    v128.store(ratios + at, over(loss, s));
    product = times(product, s);
    if (isDue(at)) {
      exponent += exponentOf(product);
      product = mantissasOf(product);
    }
  } while ((at += PAIR) < stop);
  // In a window of odd length the spare day is the next one, which is no part of the sum.
  const hasSpare = (days & 1) == 1;
  put(0, hasSpare ? high(s) : high(before) + beta * high(s));
  return logOf(exponent, hasSpare ? over(product, f64x2(1, high(s))) : product);
}
