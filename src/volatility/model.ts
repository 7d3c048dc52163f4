// A volatility model is a recursion for the variance plus the density that it is fitted with.
// Both work on a window divided by its standard deviation.
import type { Constraint } from '../numerics/newton-step.js';
import type { LossLaw } from '../tails/loss-law.js';

export type Mean = 'constant' | 'zero' | 'ar1';

export const MAX_PERSISTENCE = 0.9999;
export const MIN_OMEGA = 1e-8;

/** One pass over n days: residuals e, variances h (n + 1 of them) from the seed h0, and the likelihood's derivatives in each. */
export interface Pass {
  n: number;
  h0: number;
  readonly e: Float64Array;
  readonly h: Float64Array;
  /** Whatever else a recursion keeps from its forward pass for its backward one. */
  readonly state: Float64Array;
  readonly byE: Float64Array;
  readonly byH: Float64Array;
}

interface Parameterised {
  readonly name: string;
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** Its parameters are the first entries of p. */
export interface Recursion extends Parameterised {
  /** Each is a normal over the recursion's parameters and its floor. */
  readonly constraints: readonly Constraint[];
  /** Parameters of unit variance with about this reaction to shocks and this memory. */
  start(alpha: number, beta: number): number[];
  /** Fills pass.h. */
  forward(p: Float64Array, pass: Pass): void;
  /** Reverse-mode derivatives: writes the gradient, adds to pass.byE, and returns the derivative in h0. */
  backward(p: Float64Array, pass: Pass, gradient: Float64Array): number;
  /** Moves the variances of many simulated paths on by one day. */
  advance(p: Float64Array, h: Float64Array, e: Float64Array): void;
  persistence(p: Float64Array): number;
  /** Named parameters for data that were divided by `scale`. */
  inUnit(p: Float64Array, scale: number): Record<string, number>;
}

/** A law of unit variance. Its parameters stand in p from index `at`. */
export interface Density extends Parameterised {
  readonly start: readonly number[];
  /** Returns the log-likelihood; writes its own part of the gradient, pass.byE and pass.byH. */
  score(p: Float64Array, at: number, pass: Pass, gradient: Float64Array): number;
  named(p: Float64Array, at: number): Record<string, number>;
  /** The law of minus a shock. */
  lossLaw(p: Float64Array, at: number): LossLaw;
}

export interface VolatilityModel {
  readonly recursion: Recursion;
  readonly density: Density;
}

export function modelName({ recursion, density }: VolatilityModel): string {
  return density.name === 'normal' ? recursion.name : `${recursion.name}-${density.name}`;
}

/** The constraint weights . p <= MAX_PERSISTENCE. */
export function persistenceCap(weights: readonly number[]): Constraint {
  return { normal: Float64Array.from(weights, (weight) => -weight), floor: -MAX_PERSISTENCE };
}
