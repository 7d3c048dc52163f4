// Where things lie. Names in capitals are byte addresses of arrays with an entry per day, and room for an even count and four more.
// A window of odd length ends in a spare day, which the loops run over and the densities leave out.
import { Term } from '../slots';

/** The bytes of one day's value, and of a pair's. */
export const DAY = 8;
export const PAIR = 16;

/** The days in the window, and the bytes of the pairs that hold them. */
export let n: i32 = 0;
export let end: usize = 0;

/** Four values each for the scan, and the sums that a pass gives back. They lie past the first page, which holds static data. */
export const LANES: usize = 65536;
export const OUT: usize = LANES + 256;
/** The component model's parameters, for each of its runs. */
export const RUNS: usize = LANES + 512;
export const FIRST: usize = RUNS + 512;

/** Returns, regressors of their mean, residuals and variances. */
export let Y: usize = 0;
export let X: usize = 0;
export let E: usize = 0;
export let H: usize = 0;
/** The log-likelihood's derivative in each day's variance. */
export let BY_H: usize = 0;
/** A filter's state, the derivative of h in it, and the derivatives of the next state in it, alpha, gamma and the residual. */
export let STATE: usize = 0;
export let SLOPE: usize = 0;
export let DECAY: usize = 0;
export let BY_ALPHA: usize = 0;
export let BY_GAMMA: usize = 0;
export let BY_E: usize = 0;
/** APARCH's own: the derivative of the next state in delta, and the logarithm of the state. */
export let BY_DELTA: usize = 0;
export let LOG_STATE: usize = 0;
/** Several entries a day; see slopes.ts. */
export let SLOPES: usize = 0;
/** Squared residuals in single precision. */
export let SQUARES: usize = 0;
/** A further column, and the anchored filter's terms, a row each. */
export let COLUMN: usize = 0;
export let TERMS: usize = 0;
/** The bytes of each of these arrays. */
export let room: usize = 0;
/** EGARCH's table of exponentials. */
export let TABLE: usize = 0;
export const TABLE_SIZE: i32 = 4801;

/** Leaves a sum for the caller, in one of the places that ../slots.ts names. */
export function put(slot: i32, value: f64): void {
  store<f64>(OUT + (usize(slot) << 3), value);
}

export function got(slot: i32): f64 {
  return load<f64>(OUT + (usize(slot) << 3));
}

/** An entry of OUT, in both lanes. */
export function coefficient(slot: i32): v128 {
  return v128.load64_splat(OUT + slot * DAY);
}

/** Leaves every array at zero, whatever the kernel was used for before. */
export function layOut(capacity: i32, slopesADay: i32): void {
  room = usize((capacity + 5) & ~1) << 3;
  Y = FIRST;
  X = Y + room;
  E = X + room;
  H = E + room;
  BY_H = H + room;
  STATE = BY_H + room;
  SLOPE = STATE + room;
  DECAY = SLOPE + room;
  BY_ALPHA = DECAY + room;
  BY_GAMMA = BY_ALPHA + room;
  BY_E = BY_GAMMA + room;
  SQUARES = BY_E + room;
  COLUMN = SQUARES + room;
  TERMS = COLUMN + room;
  BY_DELTA = TERMS + Term.Count * room;
  LOG_STATE = BY_DELTA + room;
  SLOPES = LOG_STATE + room;
  TABLE = SLOPES + slopesADay * room;
  const top = TABLE + (TABLE_SIZE << 3);
  const used = usize(memory.size()) << 16;
  memory.fill(LANES, 0, min(top, used) - LANES);
  if (top > used) memory.grow(i32((top - used) >> 16) + 1);
}

export function setLength(days: i32): void {
  n = days;
  end = usize((days + 1) & ~1) << 3;
}
