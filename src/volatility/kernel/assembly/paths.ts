// Simulated paths, two at a time. Each step does the arithmetic of its plain form in ../../filters/, in the same order.
import { Aparch, Carried, Cgarch, PathStep, Setting, Term } from '../slots';
import { shockOf } from './aparch';
import { coefficient, DAY, FIRST, got, PAIR } from './memory';
import { exponentials, logarithms } from './powers';
import { both, minus, over, plus, times } from '../../../numerics/kernel/assembly/pairs';

/** Arrays with an entry per path, which take the place of a window's. A path's shock is SHOCKS[ORDER[path]]. */
export const SHOCKS: usize = FIRST;
export let ORDER: usize = 0;
export let PATH_H: usize = 0;
export let PATH_E: usize = 0;
export let TOTAL: usize = 0;
/** What a filter carries from day to day, a row each. */
export let CARRIED: usize = 0;
export let pathRoom: usize = 0;

export function layOutPaths(count: i32): void {
  pathRoom = usize((count + 1) & ~1) * DAY;
  ORDER = SHOCKS + pathRoom;
  PATH_H = ORDER + pathRoom;
  PATH_E = PATH_H + pathRoom;
  TOTAL = PATH_E + pathRoom;
  CARRIED = TOTAL + pathRoom;
  memory.grow(i32((CARRIED + Carried.Count * pathRoom) >> 16));
}

function shocksAt(order: usize): v128 {
  return v128.load64_lane(load<u32>(order, 4) * DAY, v128.load64_zero(load<u32>(order) * DAY, SHOCKS), 1, SHOCKS);
}

/** A day on which every path has this standard deviation. */
export function steadyDay(deviation: f64, weight: f64): void {
  const order = ORDER;
  const residuals = PATH_E;
  const totals = TOTAL;
  for (let at: usize = 0, stop = pathRoom; at < stop; at += PAIR) {
    const e = times(both(deviation), shocksAt(order + (at >> 1)));
    v128.store(residuals + at, e);
    v128.store(totals + at, plus(v128.load(totals + at), times(both(weight), e)));
  }
}

/** Caps each variance, draws the day's residual, adds `weight` of it to the total, and steps the variance with the coefficients in OUT. */
export function pathDay(step: PathStep, cap: f64, weight: f64): void {
  const order = ORDER;
  const variances = PATH_H;
  const residuals = PATH_E;
  const totals = TOTAL;
  const omega = coefficient(Term.One);
  const alpha = coefficient(Term.Size);
  const beta = coefficient(Term.State);
  const gamma = coefficient(Term.Fall);
  const halfGamma = times(gamma, both(0.5));
  const rounding = both(0.05 * 0.05);
  const zero = both(0);
  const nine = both(9);
  const six = both(6);
  for (let at: usize = 0, stop = pathRoom; at < stop; at += PAIR) {
    let h = f64x2.pmin(v128.load(variances + at), both(cap));
    const deviation = f64x2.sqrt(h);
    const e = times(deviation, shocksAt(order + (at >> 1)));
    v128.store(residuals + at, e);
    v128.store(totals + at, plus(v128.load(totals + at), times(both(weight), e)));
    if (step == PathStep.Gjr) {
      const reaction = plus(times(alpha, e), times(gamma, f64x2.pmin(e, zero)));
      h = plus(plus(omega, times(reaction, e)), times(beta, h));
    } else if (step == PathStep.Gas) {
      const reaction = plus(times(alpha, e), times(gamma, f64x2.pmin(e, zero)));
      const w = over(times(nine, h), plus(times(six, h), times(e, e)));
      h = plus(plus(omega, times(beta, h)), times(times(reaction, e), w));
    } else if (step == PathStep.Tgarch) {
      const size = f64x2.sqrt(plus(times(e, e), rounding));
      const s = plus(minus(plus(omega, times(plus(alpha, halfGamma), size)), times(halfGamma, e)), times(beta, deviation));
      h = times(s, s);
    } else if (step == PathStep.Anchored) {
      h = anchoredStep(CARRIED + at, pathRoom, deviation, e);
    } else if (step == PathStep.Cgarch) {
      h = cgarchStep(CARRIED + at, h, e);
    }
    v128.store(variances + at, h);
  }
  if (step == PathStep.Aparch) aparchSteps();
}

function cgarchStep(carried: usize, h: v128, e: v128): v128 {
  const square = times(e, e);
  const level = v128.load(carried);
  const reverted = plus(coefficient(Cgarch.Omega), times(coefficient(Cgarch.Rho), level));
  const next = plus(reverted, times(coefficient(Cgarch.Eta), minus(square, h)));
  v128.store(carried, next);
  return plus(plus(next, times(coefficient(Cgarch.Alpha), minus(square, level))), times(coefficient(Cgarch.Beta), minus(h, level)));
}

/** Powers are taken of all the paths at once. The variances' array holds each stage in turn. */
function aparchSteps(): void {
  const stage = PATH_H;
  const delta = got(Aparch.Delta);
  for (let at: usize = 0; at < pathRoom; at += PAIR) v128.store(stage + at, shockOf(v128.load(PATH_E + at), coefficient(Aparch.Gamma)));
  logarithms(stage, stage, pathRoom);
  exponentials(stage, delta, stage, pathRoom);
  for (let at: usize = 0; at < pathRoom; at += PAIR) {
    const inputs = plus(coefficient(Aparch.Omega), times(coefficient(Aparch.Alpha), v128.load(stage + at)));
    v128.store(CARRIED + at, plus(inputs, times(coefficient(Aparch.Beta), v128.load(CARRIED + at))));
  }
  logarithms(CARRIED, stage, pathRoom);
  exponentials(stage, 2 / delta, stage, pathRoom);
}

function anchoredStep(carried: usize, room: usize, deviation: v128, e: v128): v128 {
  const size = f64x2.abs(e);
  const gauge = v128.load(carried + Carried.Gauge * room);
  const known = plus(times(coefficient(Setting.GaugeHeld), gauge), times(coefficient(Setting.GaugeOfSize), size));
  const x = plus(known, times(coefficient(Setting.GaugeOfDeviation), deviation));
  const decay = coefficient(Setting.SlowDecay);
  const rest = minus(both(1), decay);
  const level = plus(times(decay, v128.load(carried + Carried.Level * room)), times(rest, x));
  const drift = plus(times(decay, v128.load(carried + Carried.Drift * room)), times(rest, e));
  const ofMove = minus(times(coefficient(Term.Size), size), times(times(coefficient(Term.Fall), e), both(0.5)));
  const news = plus(plus(ofMove, times(coefficient(Term.Gauge), x)), times(coefficient(Term.Change), minus(x, gauge)));
  const recent = plus(plus(coefficient(Term.One), news), times(coefficient(Term.State), v128.load(carried + Carried.Deviation * room)));
  const s = plus(plus(recent, times(coefficient(Term.Level), level)), times(coefficient(Term.Trend), f64x2.abs(drift)));
  v128.store(carried + Carried.Deviation * room, s);
  v128.store(carried + Carried.Level * room, level);
  v128.store(carried + Carried.Drift * room, drift);
  v128.store(carried + Carried.Gauge * room, x);
  const positive = f64x2.pmax(s, both(0));
  return plus(times(positive, positive), coefficient(Setting.LeastVariance));
}

/** Multiplies the totals by a factor, and leaves no negative zero. */
export function scaleTotals(factor: f64): void {
  for (let at = TOTAL, stop = at + pathRoom; at < stop; at += PAIR) v128.store(at, plus(times(both(factor), v128.load(at)), both(0)));
}
