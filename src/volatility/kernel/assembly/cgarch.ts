// Component GARCH, in the level q and the gap d = h - q:
//   q[t+1] = (rho - eta) q - eta d + omega + eta e^2
//   d[t+1] = -alpha q + beta d + alpha e^2
// That is one constant matrix times the state, plus inputs. So are its derivatives forwards, and with the matrix transposed, backwards.
import { Cgarch } from '../slots';
import { residuals } from './filter';
import { BY_ALPHA, BY_E, BY_GAMMA, BY_H, coefficient, E, end, got, H, PAIR, put, SLOPE, STATE, X } from './memory';
import { slopeRow } from './slopes';
import { both, low, minus, over, plus, straddle, times, total } from '../../../numerics/kernel/assembly/pairs';

/** While a loop runs, OUT holds the matrix and then its square, row by row. */
const MATRIX = 0;
const SQUARE = 4;

function setMatrix(a: f64, b: f64, c: f64, d: f64): void {
  put(MATRIX, a);
  put(MATRIX + 1, b);
  put(MATRIX + 2, c);
  put(MATRIX + 3, d);
  put(SQUARE, a * a + b * c);
  put(SQUARE + 1, b * (a + d));
  put(SQUARE + 2, c * (a + d));
  put(SQUARE + 3, d * d + b * c);
}

function firstRow(matrix: i32, level: v128, gap: v128): v128 {
  return plus(times(coefficient(matrix), level), times(coefficient(matrix + 1), gap));
}

function secondRow(matrix: i32, level: v128, gap: v128): v128 {
  return firstRow(matrix + 2, level, gap);
}

/**
 * Turns two arrays of each day's inputs into each day's state, from a level of `first` and no gap, and on to the day after the window.
 * As in `twoSteps`, each lane steps two days at once.
 */
function runForwards(levels: usize, gaps: usize, first: f64): void {
  let level = both(0);
  let gap = both(0);
  let levelBefore = f64x2(0, first);
  let gapBefore = both(0);
  for (let at: usize = 0, stop = end; at <= stop; at += PAIR) {
    const levelInputs = v128.load(levels + at);
    const gapInputs = v128.load(gaps + at);
    const newLevel = plus(straddle(levelBefore, levelInputs), firstRow(MATRIX, levelBefore, gapBefore));
    const newGap = plus(straddle(gapBefore, gapInputs), secondRow(MATRIX, levelBefore, gapBefore));
    const oldLevel = firstRow(SQUARE, level, gap);
    gap = plus(newGap, secondRow(SQUARE, level, gap));
    level = plus(newLevel, oldLevel);
    v128.store(levels + at, level);
    v128.store(gaps + at, gap);
    levelBefore = levelInputs;
    gapBefore = gapInputs;
  }
}

/** From q[0] = h[0] = first. STATE receives the levels, and SLOPE the gaps. */
export function cgarch(m: f64, first: f64, omega: f64, alpha: f64, beta: f64, rho: f64, eta: f64): void {
  const levels = STATE;
  const gaps = SLOPE;
  const variances = H;
  const stop = end;
  for (let at: usize = 0; at < stop; at += PAIR) {
    const e = residuals(at, m);
    const square = times(e, e);
    v128.store(levels + at, plus(both(omega), times(both(eta), square)));
    v128.store(gaps + at, times(both(alpha), square));
  }
  setMatrix(rho - eta, -eta, -alpha, beta);
  runForwards(levels, gaps, first);
  for (let at: usize = 0; at <= stop; at += PAIR) {
    const h = plus(v128.load(levels + at), v128.load(gaps + at));
    // A variance that is not positive has no likelihood: with every bit set it is NaN.
    v128.store(variances + at, v128.or(h, f64x2.le(h, both(0))));
  }
}

/**
 * Writes to BY_ALPHA and BY_GAMMA the log-likelihood's derivatives in each next day's level and gap. Both parts count alike in h, so both
 * have BY_H for their input. Returns the derivative in the first level.
 */
function runBackwards(): f64 {
  const byVariances = BY_H;
  const byLevels = BY_ALPHA;
  const byGaps = BY_GAMMA;
  const intoLevel = both(got(MATRIX) + got(MATRIX + 1));
  const intoGap = both(got(MATRIX + 2) + got(MATRIX + 3));
  let level = both(0);
  let gap = both(0);
  let after = both(0);
  let at = end;
  do {
    at -= PAIR;
    const inputs = v128.load(byVariances + at);
    const own = straddle(inputs, after);
    const oldLevel = firstRow(SQUARE, level, gap);
    gap = plus(plus(own, times(intoGap, after)), secondRow(SQUARE, level, gap));
    level = plus(plus(own, times(intoLevel, after)), oldLevel);
    v128.store(byLevels + at, level);
    v128.store(byGaps + at, gap);
    after = inputs;
  } while (at > 0);
  return low(after) + low(firstRow(MATRIX, level, gap));
}

/** Once a density has run: returns the log-likelihood's derivative in q[0], and leaves in OUT the rest of the gradient. */
export function cgarchBackward(alpha: f64, beta: f64, rho: f64, eta: f64): f64 {
  setMatrix(rho - eta, -alpha, -eta, beta);
  const byFirst = runBackwards();
  let byOmega = both(0);
  let byAlpha = both(0);
  let byBeta = both(0);
  let byRho = both(0);
  let byEta = both(0);
  let byMean = both(0);
  for (let at: usize = 0; at < end; at += PAIR) {
    const byLevel = v128.load(BY_ALPHA + at);
    const byGap = v128.load(BY_GAMMA + at);
    const level = v128.load(STATE + at);
    const gap = v128.load(SLOPE + at);
    const e = v128.load(E + at);
    const excess = minus(times(e, e), level);
    byOmega = plus(byOmega, byLevel);
    byAlpha = plus(byAlpha, times(byGap, excess));
    byBeta = plus(byBeta, times(byGap, gap));
    byRho = plus(byRho, times(byLevel, level));
    byEta = plus(byEta, times(byLevel, minus(excess, gap)));
    byMean = plus(byMean, times(plus(times(both(eta), byLevel), times(both(alpha), byGap)), times(e, v128.load(X + at))));
  }
  put(Cgarch.Omega, total(byOmega));
  put(Cgarch.Alpha, total(byAlpha));
  put(Cgarch.Beta, total(byBeta));
  put(Cgarch.Rho, total(byRho));
  put(Cgarch.Eta, total(byEta));
  put(Cgarch.Mean, -2 * total(byMean));
  return byFirst;
}

/** Writes the derivatives of the next level and gap in a parameter, with this day's held fixed. */
function writeInputs(parameter: Cgarch, alpha: f64, eta: f64, levels: usize, gaps: usize): void {
  for (let at: usize = 0; at < end; at += PAIR) {
    const level = v128.load(STATE + at);
    const gap = v128.load(SLOPE + at);
    const e = v128.load(E + at);
    let ofLevel = both(0);
    let ofGap = both(0);
    if (parameter == Cgarch.Omega) ofLevel = both(1);
    else if (parameter == Cgarch.Alpha) ofGap = minus(times(e, e), level);
    else if (parameter == Cgarch.Beta) ofGap = gap;
    else if (parameter == Cgarch.Rho) ofLevel = level;
    else if (parameter == Cgarch.Eta) ofLevel = minus(minus(times(e, e), level), gap);
    else {
      ofLevel = times(both(-2 * eta), times(e, v128.load(X + at)));
      ofGap = times(both(-2 * alpha), times(e, v128.load(X + at)));
    }
    v128.store(levels + at, ofLevel);
    v128.store(gaps + at, ofGap);
  }
}

/** After `cgarch`: fills one row of SLOPES. `first` is the derivative of q[0]. */
export function cgarchSlopes(parameter: Cgarch, first: f64, alpha: f64, beta: f64, rho: f64, eta: f64): void {
  const levels = slopeRow(parameter);
  const gaps = BY_E;
  writeInputs(parameter, alpha, eta, levels, gaps);
  setMatrix(rho - eta, -eta, -alpha, beta);
  runForwards(levels, gaps, first);
  for (let at: usize = 0; at < end; at += PAIR) {
    v128.store(levels + at, over(plus(v128.load(levels + at), v128.load(gaps + at)), v128.load(H + at)));
  }
}
