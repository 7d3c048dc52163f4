// APARCH: s[t+1] = omega + alpha (|e| - gamma e)^delta + beta s[t], and h = s^(2 / delta).
import { Aparch } from '../slots';
import { residuals } from './filter';
import { BY_ALPHA, BY_DELTA, BY_E, BY_GAMMA, BY_H, DAY, E, end, H, LOG_STATE, n, PAIR, put, SLOPE, SLOPES, STATE, X } from './memory';
import { exponentials, logarithms } from './powers';
import { DAY_OF_SLOPES } from './slopes';
import { both, high, low, minus, over, plus, times, total, twoSteps, twoStepsBack } from '../../../numerics/kernel/assembly/pairs';

/** A shock of zero has no logarithm. One of this size has a power that no sum can tell from zero. */
const LEAST_SHOCK: f64 = 1e-50;

export function shockOf(e: v128, gamma: v128): v128 {
  return f64x2.pmax(minus(f64x2.abs(e), times(gamma, e)), both(LEAST_SHOCK));
}

/**
 * From s[0] = first to the next day's s, which it returns. It leaves each shock in BY_E, its logarithm in BY_DELTA and its power in
 * BY_ALPHA, for `aparchBackward` to finish.
 */
export function aparch(m: f64, first: f64, omega: f64, alpha: f64, beta: f64, gamma: f64, delta: f64): f64 {
  for (let at: usize = 0; at < end; at += PAIR) v128.store(BY_E + at, shockOf(residuals(at, m), both(gamma)));
  logarithms(BY_E, BY_DELTA, end);
  exponentials(BY_DELTA, delta, BY_ALPHA, end);
  let s = both(0);
  let before = f64x2(0, first);
  for (let at: usize = 0; at < end; at += PAIR) {
    const inputs = plus(both(omega), times(both(alpha), v128.load(BY_ALPHA + at)));
    s = twoSteps(s, before, inputs, both(beta), both(beta * beta));
    v128.store(STATE + at, s);
    before = inputs;
  }
  v128.store(STATE + end, both(high(before) + beta * high(s)));
  logarithms(STATE, LOG_STATE, end + PAIR);
  exponentials(LOG_STATE, 2 / delta, H, end + PAIR);
  return load<f64>(STATE + n * DAY);
}

/** Makes the arrays what their names say. */
function differentiate(alpha: f64, gamma: f64, delta: f64): void {
  for (let at: usize = 0; at < end; at += PAIR) {
    const e = v128.load(E + at);
    const term = times(both(alpha), v128.load(BY_ALPHA + at));
    const byShock = over(times(both(delta), term), v128.load(BY_E + at));
    const sign = v128.or(v128.and(e, both(-0.0)), both(1));
    v128.store(BY_E + at, times(byShock, minus(sign, both(gamma))));
    v128.store(BY_GAMMA + at, f64x2.neg(times(byShock, e)));
    v128.store(BY_DELTA + at, times(term, v128.load(BY_DELTA + at)));
    v128.store(SLOPE + at, over(times(both(2 / delta), v128.load(H + at)), v128.load(STATE + at)));
  }
}

/** The derivative of h in delta with s held fixed. */
function directByDelta(at: usize, delta: f64): v128 {
  return times(both(-2 / (delta * delta)), times(v128.load(H + at), v128.load(LOG_STATE + at)));
}

/** Once a density has run: returns the log-likelihood's derivative in s[0], and leaves in OUT the rest of the gradient. */
export function aparchBackward(alpha: f64, beta: f64, gamma: f64, delta: f64): f64 {
  differentiate(alpha, gamma, delta);
  let next = both(0);
  let after = both(0);
  let byOmega = both(0);
  let byAlpha = both(0);
  let byBeta = both(0);
  let byGamma = both(0);
  let byDelta = both(0);
  let byMean = both(0);
  let at = end;
  do {
    at -= PAIR;
    const byH = v128.load(BY_H + at);
    const direct = times(byH, v128.load(SLOPE + at));
    next = twoStepsBack(next, after, direct, both(beta), both(beta * beta));
    after = direct;
    byOmega = plus(byOmega, next);
    byAlpha = plus(byAlpha, times(next, v128.load(BY_ALPHA + at)));
    byBeta = plus(byBeta, times(next, v128.load(STATE + at)));
    byGamma = plus(byGamma, times(next, v128.load(BY_GAMMA + at)));
    byDelta = plus(byDelta, plus(times(next, v128.load(BY_DELTA + at)), times(byH, directByDelta(at, delta))));
    byMean = minus(byMean, times(next, times(v128.load(BY_E + at), v128.load(X + at))));
  } while (at > 0);
  put(Aparch.Omega, total(byOmega));
  put(Aparch.Alpha, total(byAlpha));
  put(Aparch.Beta, total(byBeta));
  put(Aparch.Gamma, total(byGamma));
  put(Aparch.Delta, total(byDelta));
  put(Aparch.Mean, total(byMean));
  return low(after) + beta * low(next);
}

/** The derivative of the next s in a parameter, with this day's s held fixed. */
function inputOf(parameter: Aparch, at: usize): v128 {
  if (parameter == Aparch.Omega) return both(1);
  if (parameter == Aparch.Alpha) return v128.load(BY_ALPHA + at);
  if (parameter == Aparch.Beta) return v128.load(STATE + at);
  if (parameter == Aparch.Gamma) return v128.load(BY_GAMMA + at);
  if (parameter == Aparch.Delta) return v128.load(BY_DELTA + at);
  return f64x2.neg(times(v128.load(BY_E + at), v128.load(X + at)));
}

/** After `aparchBackward`: writes one parameter's SLOPES. `first` is the derivative of s[0]. */
export function aparchSlopes(parameter: Aparch, first: f64, beta: f64, delta: f64): void {
  let ofState = both(0);
  let before = f64x2(0, first);
  for (let at: usize = 0, to = SLOPES + parameter * DAY; at < end; at += PAIR, to += 2 * DAY_OF_SLOPES) {
    const inputs = inputOf(parameter, at);
    ofState = twoSteps(ofState, before, inputs, both(beta), both(beta * beta));
    before = inputs;
    let ofVariance = times(ofState, v128.load(SLOPE + at));
    if (parameter == Aparch.Delta) ofVariance = plus(ofVariance, directByDelta(at, delta));
    v128.store64_lane(to, ofVariance, 0);
    v128.store64_lane(to, ofVariance, 1, DAY_OF_SLOPES);
  }
}
