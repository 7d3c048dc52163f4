// The small changes from which numerical derivatives are taken.

/** About the square root of the rounding error, which balances that against the error of a one-sided difference. */
const NUDGE = 2e-8;
/** A parameter near zero is nudged as if it were this large. */
const SMALLEST_SIZE = 0.02;

/** A numerical gradient is too noisy to be differenced again over a shorter distance than this. */
export const SHORTEST_NOISY_SHIFT = 1e-5;

export const nudgeOf = (value: number): number => NUDGE * Math.max(Math.abs(value), SMALLEST_SIZE);

/** The value nudged up or, where that would pass its bound, down. */
export function nudged(value: number, upper: number): number {
  const size = nudgeOf(value);
  return value + size > upper ? value - size : value + size;
}
