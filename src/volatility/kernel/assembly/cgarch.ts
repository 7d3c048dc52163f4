// Component GARCH: q[t+1] = omega + rho q + eta (e^2 - h), and h[t+1] = q[t+1] + alpha (e^2 - q) + beta (h - q).
// It does the arithmetic of its plain form in the same order, numerical derivatives included, with the runs side by side.
import { Cgarch, RUN_COUNT, RunRow } from '../slots';
import { DAY, E, end, H, n, PAIR, put, RUNS, SLOPES, X, Y } from './memory';
import { DAY_OF_SLOPES, possible } from './slopes';
import { fillResiduals } from './window';
import { low, minus, over, plus, times } from '../../../numerics/kernel/assembly/pairs';

/** A row of RUNS, for one pair of runs. */
function ofRuns(row: i32, pair: i32): v128 {
  return v128.load(RUNS + row * RUN_COUNT * DAY + pair * PAIR);
}

function firstLevel(pair: i32): v128 {
  return plus(ofRuns(Cgarch.Omega, pair), times(ofRuns(Cgarch.Rho, pair), ofRuns(RunRow.Seed, pair)));
}

function nextLevel(pair: i32, level: v128, h: v128, square: v128): v128 {
  const reverted = plus(ofRuns(Cgarch.Omega, pair), times(ofRuns(Cgarch.Rho, pair), level));
  return plus(reverted, times(ofRuns(Cgarch.Eta, pair), minus(square, h)));
}

function nextVariance(pair: i32, next: v128, level: v128, h: v128, square: v128): v128 {
  const shocked = plus(next, times(ofRuns(Cgarch.Alpha, pair), minus(square, level)));
  return plus(shocked, times(ofRuns(Cgarch.Beta, pair), minus(h, level)));
}

function storeSlopes(day: usize, pair: i32, nudged: v128, h: v128): void {
  v128.store(day + (pair - 1) * PAIR, over(minus(nudged, h), ofRuns(RunRow.Nudge, pair)));
}

function markImpossible(): void {
  for (let at = H, stop = at + end; at <= stop; at += PAIR) v128.store(at, possible(v128.load(at)));
}

/** The first run alone. Writes E and H, and to OUT the next day's level. */
export function cgarch(): void {
  fillResiduals(low(ofRuns(Cgarch.Mean, 0)));
  let level = firstLevel(0);
  let h = level;
  for (let at: usize = 0; at < usize(n * DAY); at += DAY) {
    v128.store64_lane(H + at, h, 0);
    const e = v128.load64_splat(E + at);
    const next = inline.always(nextLevel(0, level, h, times(e, e)));
    h = inline.always(nextVariance(0, next, level, h, times(e, e)));
    level = next;
  }
  v128.store64_lane(H + n * DAY, h, 0);
  put(0, low(level));
  markImpossible();
}

/** The same, with SLOPES from the nudged runs. The first pair of runs is at the point itself, and only the last run has another m. */
export function cgarchWithSlopes(): void {
  fillResiduals(low(ofRuns(Cgarch.Mean, 0)));
  let level = firstLevel(0);
  let level1 = firstLevel(1);
  let level2 = firstLevel(2);
  let level3 = firstLevel(3);
  let h = level;
  let h1 = level1;
  let h2 = level2;
  let h3 = level3;
  v128.store64_lane(H, h, 0);
  storeSlopes(SLOPES, 1, h1, h);
  storeSlopes(SLOPES, 2, h2, h);
  storeSlopes(SLOPES, 3, h3, h);
  const ys = Y;
  const xs = X;
  const es = E;
  const hs = H;
  let slopes = SLOPES;
  // A store follows each pair's step at once. The engine would otherwise load every coefficient first, and run out of registers.
  for (let at: usize = 0, stop = usize(n * DAY); at < stop; at += DAY) {
    slopes += DAY_OF_SLOPES;
    const e = v128.load64_splat(es + at);
    const square = times(e, e);
    let next = inline.always(nextLevel(0, level, h, square));
    h = inline.always(nextVariance(0, next, level, h, square));
    level = next;
    v128.store64_lane(hs + at, h, 0, DAY);
    next = inline.always(nextLevel(1, level1, h1, square));
    h1 = inline.always(nextVariance(1, next, level1, h1, square));
    level1 = next;
    inline.always(storeSlopes(slopes, 1, h1, h));
    next = inline.always(nextLevel(2, level2, h2, square));
    h2 = inline.always(nextVariance(2, next, level2, h2, square));
    level2 = next;
    inline.always(storeSlopes(slopes, 2, h2, h));
    const shifted = minus(v128.load64_splat(ys + at), times(ofRuns(Cgarch.Mean, 3), v128.load64_splat(xs + at)));
    const squares = times(shifted, shifted);
    next = inline.always(nextLevel(3, level3, h3, squares));
    h3 = inline.always(nextVariance(3, next, level3, h3, squares));
    level3 = next;
    inline.always(storeSlopes(slopes, 3, h3, h));
  }
  put(0, low(level));
  markImpossible();
}
