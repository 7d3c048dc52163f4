// The chance that a volatility, or the correlations, change over a window. Following the latest days pays if they do, and is only noise
// if they do not. Each day's move is foretold both ways from the days before it, and Bayes' rule weighs the two records.
import { mean } from '../../../numerics/summary.js';
import { meanProduct } from './products.js';

/** Before any move is seen. Those of real markets nearly always change. */
const PRIOR_ODDS = 9;
/** The chance that change sets in on any one day, so that a long calm does not outvote a rough fortnight. */
const ONSET = 1e-3;
/** Odds stop here, short of overflow. */
const CERTAIN = 1e100;
/** A perfect correlation has no density. */
const MOST_CORRELATION = 0.999;
/** Two series have one correlation between them, so each has half a vote. Many share their evidence too, and have the votes of five. */
const VOTES = { each: 0.5, all: 2.5 };

/** Of the weight of a correlation's days, so much decays by the day, and the rest is even. */
export interface Recency {
  readonly weight: number;
  readonly decay: number;
}

/** One series' standardised moves, and how much is at risk on it. */
export interface Mover {
  readonly residuals: Float64Array;
  readonly size: number;
}

/** `evidence` is a day's log likelihood with change, less that without. This is the recursion of Shiryaev and Roberts. */
const oddsAfter = (odds: number, evidence: number): number => Math.min(CERTAIN, (odds + ONSET) * Math.exp(evidence));

function oddsFrom(evidence: Float64Array): number {
  let odds = PRIOR_ODDS;
  for (let k = 0; k < evidence.length; k++) odds = oddsAfter(odds, evidence[k]);
  return odds;
}

const chanceAt = (odds: number): number => odds / (1 + odds);

/**
 * `sizes` are the absolute standardised moves, and `volatilities` what each was standardised by. The likelihood is a gamma law's with
 * the sizes' own dispersion, so fat tails are no sign of change.
 */
export function chanceOfChangingVolatility(sizes: Float64Array, volatilities: Float64Array): number {
  const [meanSize, meanMove] = [mean(sizes), meanProduct(sizes, volatilities)];
  const dispersion = meanProduct(sizes, sizes) / meanSize ** 2 - 1;
  if (!(dispersion > 0 && meanMove > 0)) return 1;
  let odds = PRIOR_ODDS;
  for (let k = 0; k < sizes.length; k++) {
    const move = sizes[k] * volatilities[k];
    const expected = meanSize * volatilities[k];
    odds = oddsAfter(odds, expected > 0 ? (move / meanMove - move / expected + Math.log(meanMove / expected)) / dispersion : 0);
  }
  return chanceAt(odds);
}

const bounded = (correlation: number): number => Math.max(-MOST_CORRELATION, Math.min(MOST_CORRELATION, correlation));

/** The density of the direction of a pair of moves, but for a factor. It is the same under every elliptical law, whatever its tails. */
const densityOf = (x: number, y: number, correlation: number): number =>
  Math.sqrt(1 - correlation ** 2) / (x * x + y * y - 2 * correlation * x * y);

/** Writes each day's into `evidence`. */
function evidenceOnPair(one: Float64Array, other: Float64Array, { weight, decay }: Recency, evidence: Float64Array): void {
  evidence.fill(0);
  const [ofOne, ofOther] = [one, other].map((moves) => Math.sqrt(meanProduct(moves, moves)));
  if (!(ofOne > 0 && ofOther > 0)) return;
  const steady = bounded(meanProduct(one, other) / (ofOne * ofOther));
  let [xx, yy, xy] = [1, 1, steady];
  for (let k = 0; k < one.length; k++) {
    const x = one[k] / ofOne;
    const y = other[k] / ofOther;
    const recent = (weight * xy + (1 - weight) * steady) / Math.sqrt((weight * xx + 1 - weight) * (weight * yy + 1 - weight));
    if (x !== 0 || y !== 0) evidence[k] = Math.log(densityOf(x, y, bounded(recent)) / densityOf(x, y, steady));
    xx = decay * xx + (1 - decay) * x * x;
    yy = decay * yy + (1 - decay) * y * y;
    xy = decay * xy + (1 - decay) * x * y;
  }
}

/** Each series is paired with the sum of the others. It is as likely beforehand that all those correlations change as that one does. */
export function chanceOfChangingCorrelations(movers: readonly Mover[], recency: Recency): number {
  const allSizes = movers.reduce((sum, { size }) => sum + size, 0);
  if (movers.length < 2 || !(allSizes > 0)) return 1;
  const total = new Float64Array(movers[0].residuals.length);
  for (const { residuals, size } of movers) for (let k = 0; k < total.length; k++) total[k] += size * residuals[k];
  const pooled = new Float64Array(total.length);
  const others = new Float64Array(total.length);
  const evidence = new Float64Array(total.length);
  let oddsOfOne = 0;
  for (const { residuals, size } of movers) {
    for (let k = 0; k < others.length; k++) others[k] = total[k] - size * residuals[k];
    evidenceOnPair(residuals, others, recency, evidence);
    const vote = Math.min(VOTES.each, (VOTES.all * size) / allSizes);
    for (let k = 0; k < pooled.length; k++) pooled[k] += vote * evidence[k];
    oddsOfOne += oddsFrom(evidence) / movers.length;
  }
  return chanceAt((oddsFrom(pooled) + oddsOfOne) / 2);
}
