import type { Estimates } from '../filter.js';
import type { PathStep } from '../kernel/slots.js';
import type { ScaledWindow } from './scaled-window.js';

/** Moves the variances h of many simulated paths on by one day, given each path's residual e. */
export type PlainAdvance = (h: Float64Array, e: Float64Array) => void;

/** The same by one of the kernel's own steps. Every path begins with what is `carried`. */
export interface KernelAdvance {
  readonly step: PathStep;
  readonly coefficients: ArrayLike<number>;
  readonly carried?: Float64Array;
}

export type Advance = PlainAdvance | KernelAdvance;

/** Runs one filter over a window. The filter's parameters are the first entries of p, and m is that of the mean. */
export interface Pass {
  /** For a numerical gradient, the shortest distance over which it may be differenced again. */
  readonly shortestShift?: number;
  /** Whether the likelihood has kinks in m near these parameters. */
  hasKinks?(p: Float64Array): boolean;
  /** Writes the window's residuals and variances, the next day's included. `backward` may follow only if it `isForGradient`. */
  forward(p: Float64Array, m: number, isForGradient?: boolean): void;
  /** Once a density has run too: writes the filter's part of the gradient, and returns the whole derivative in m. */
  backward(p: Float64Array, m: number, directByMean: number, gradient: Float64Array): number;
  /** After `backward`: writes the filter's block of Fisher's information under normal shocks, and returns the mean's. */
  information(curvature: Float64Array, size: number): number;
  /** For `count` paths that go on from the end of the last `forward`. */
  paths(p: Estimates, count: number): Advance;
}

/** A faster pass that gives what a filter's plain form gives. */
export type Twin = (window: ScaledWindow) => Pass;
