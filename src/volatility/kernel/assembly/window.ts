// Into and out of a window's standardised units.
import { Moment } from '../slots';
import { E, end, H, PAIR, put, setLength, X, Y } from './memory';
import { both, minus, over, times } from '../../../numerics/kernel/assembly/pairs';
import { meanOf, squaresAbout } from '../../../numerics/kernel/assembly/moments';

/**
 * Divides Y by its standard deviation and writes the regressor of its mean to X: 1, 0, or the y of the day before.
 * OUT receives the deviation (0 for a constant window), and the means of yy, xy and xx.
 */
export function standardise(days: i32, centred: bool, lagged: bool): void {
  setLength(days);
  const y = Y;
  const x = X;
  const stop = end;
  const spare = y + (days << 3);
  const mean = meanOf(y, days);
  const squares = squaresAbout(y, days, mean);
  const scale = Math.sqrt(squares / days);
  put(Moment.Scale, scale);
  if (scale == 0) return;
  const inverse = both(1 / scale);
  const constant = both(centred ? 1 : 0);
  for (let at: usize = 0; at < stop; at += 16) {
    v128.store(y + at, times(v128.load(y + at), inverse));
    v128.store(x + at, constant);
  }
  v128.store(x + stop, constant);
  let xy = centred ? mean / scale : 0;
  let xx: f64 = centred ? 1 : 0;
  const yy = 1 + (mean / scale) * (mean / scale);
  if (lagged) {
    memory.copy(x + 8, y, days << 3);
    for (let t = 0; t < days; t++) xy += load<f64>(x + (t << 3)) * load<f64>(y + (t << 3));
    xy /= days;
    xx = yy - (load<f64>(spare - 8) * load<f64>(spare - 8)) / days;
  }
  put(Moment.YY, yy);
  put(Moment.XY, xy);
  put(Moment.XX, xx);
}

/** Writes y - m x to E. */
export function fillResiduals(m: f64): void {
  for (let at: usize = 0, stop = end, ys = Y, xs = X, es = E; at < stop; at += PAIR) {
    v128.store(es + at, minus(v128.load(ys + at), times(both(m), v128.load(xs + at))));
  }
}

/** Overwrites E with the residual losses (m x - y) / sqrt(h). */
export function residualLosses(m: f64): void {
  let at: usize = 0;
  do {
    v128.store(E + at, over(minus(times(both(m), v128.load(X + at)), v128.load(Y + at)), f64x2.sqrt(v128.load(H + at))));
  } while ((at += 16) < end);
}
