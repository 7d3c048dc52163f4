// What each entry of the kernel's two small buffers means. Both the kernel and its callers are compiled with this file.

/** OUT after `standardise`: the standard deviation, then the means of yy, xy and xx. */
export enum Moment {
  Scale,
  YY,
  XY,
  XX,
}

/** OUT after a density. Each fills as many as it has. */
export enum DensitySum {
  /** The log-likelihood's derivative in m with the variances held fixed. */
  ByMean,
  LogKernel,
  Shares,
  ByA,
  ByB,
  BySkew,
}

/** OUT after `backward`: derivatives of the log-likelihood. */
export enum Slope {
  Omega,
  Alpha,
  Beta,
  Gamma,
  Mean,
}

/** OUT after `information`: a lower triangle row by row, then the mean's own. */
export enum Information {
  OmegaOmega,
  AlphaOmega,
  AlphaAlpha,
  BetaOmega,
  BetaAlpha,
  BetaBeta,
  GammaOmega,
  GammaAlpha,
  GammaBeta,
  GammaGamma,
  Mean,
}

/** OUT after Gaussian GARCH's own passes: the first derivatives of their sum, then the second as a lower triangle row by row. */
export enum Garch {
  Omega,
  Alpha,
  Beta,
  Mean,
  OmegaOmega,
  AlphaOmega,
  AlphaAlpha,
  BetaOmega,
  BetaAlpha,
  BetaBeta,
  MeanOmega,
  MeanAlpha,
  MeanBeta,
  MeanMean,
}

/** APARCH's parameters, then m: OUT after `aparchBackward` and for its paths, and each day's SLOPES. */
export enum Aparch {
  Omega,
  Alpha,
  Beta,
  Gamma,
  Delta,
  Mean,
}

/** The component model's, likewise. They are also the first rows of RUNS. */
export enum Cgarch {
  Omega,
  Alpha,
  Beta,
  Rho,
  Eta,
  Mean,
}

export const SLOPE_COUNT = 6;

/** The component model runs twice at a point, to fill a pair, and then once with each parameter nudged. */
export const FIRST_NUDGED_RUN = 2;
export const RUN_COUNT = FIRST_NUDGED_RUN + SLOPE_COUNT;

/** The later rows of RUNS, each with a value for every run: the mean squared residual, and the size of the nudge. */
export enum RunRow {
  Seed = 6,
  Nudge,
  Count,
}

/** The scan runs this many models at once. */
export const LANE_COUNT = 4;

/** The rows of LANES, each with a value for every model. The first three go into `scan`, and the rest come out. */
export enum Scan {
  Omega,
  Alpha,
  Beta,
  /** The product of the variances is Mantissa x 2^Exponent. */
  Exponent,
  Mantissa,
  /** The sum of e^2/h - 1. */
  Surprises,
  /** Twice the score. */
  ByOmega,
  ByAlpha,
  /** Twice the information. */
  OmegaOmega,
  AlphaOmega,
  AlphaAlpha,
}

/** The anchored filter's terms, in the order of its parameters: the rows of TERMS, and OUT before and after a pass. */
export enum Term {
  One,
  Size,
  State,
  Fall,
  Level,
  Trend,
  Gauge,
  Change,
  Count,
}

/** What the anchored filter carries from day to day: OUT after `anchoredTerms`, and the rows of CARRIED. */
export enum Carried {
  Deviation,
  Level,
  Drift,
  Gauge,
  Count,
}

/** The recursions by which `pathDay` can step a variance. OUT holds their coefficients, in the order of `Term`, `Aparch` or `Cgarch`. */
export enum PathStep {
  None,
  Gjr,
  Gas,
  Tgarch,
  Anchored,
  Aparch,
  Cgarch,
}

/** The anchored step's constants, which follow its coefficients. A simulated x is a weighted sum of the last x, |e| and sqrt(h). */
export enum Setting {
  SlowDecay = 8,
  LeastVariance,
  GaugeHeld,
  GaugeOfSize,
  GaugeOfDeviation,
}

export const OUT_SIZE = 16;
