// Berkowitz's tail test: mapped through the normal quantile, the forecast probabilities should be a censored standard normal.
import { remembered } from '../../numerics/remembered.js';
import { chiSquaredSurvival, normalCdf, normalDensity, normalQuantile } from '../../numerics/special.js';
import type { Simulation } from '../testing/monte-carlo.js';
import { cellSurvivals, pivotalP } from '../testing/null-law.js';
import { simulatedOutcome, SMALLEST_PROBABILITY } from '../testing/outcome.js';
import type { TestResult } from '../result.js';
import type { Hits, NullHits, TailHits } from '../testing/sample.js';

/**
 * With z measured from the cut-off, precision h = 1/sigma and shift d = mean/sigma, the log-likelihood of k tail values
 * is k ln h - sum((h z - d)^2)/2 + (n - k) ln Phi(d). It is concave, so damped Newton steps reach its maximum.
 */
function berkowitzRatio({ days, rate, at }: Hits, cutOff: number, sum: number, squares: number): number {
  const count = at.length;
  if (count === days) return NaN;
  // With no loss in the tail, the likelihood rises to 1 as the law moves away from it.
  if (count === 0) return -2 * days * Math.log1p(-rate);
  const censored = days - count;
  const logLikelihood = (h: number, d: number, below: number): number =>
    count * Math.log(h) - (h * h * squares - 2 * h * d * sum + count * d * d) / 2 + censored * Math.log(below);

  let h = 1;
  let d = -cutOff;
  let below = normalCdf(d);
  const standard = logLikelihood(h, d, below);
  let best = standard;
  for (let iteration = 0; iteration < 100; iteration++) {
    const mills = normalDensity(d) / below;
    const slopeH = count / h - h * squares + d * sum;
    const slopeD = h * sum - count * d + censored * mills;
    const curveH = count / (h * h) + squares;
    const curveD = count + censored * mills * (d + mills);
    const determinant = curveH * curveD - sum * sum;
    const stepH = (curveD * slopeH + sum * slopeD) / determinant;
    const stepD = (sum * slopeH + curveH * slopeD) / determinant;
    if (!(stepH * slopeH + stepD * slopeD > 1e-10)) break;
    const before = best;
    let length = 2;
    do {
      length /= 2;
      below = normalCdf(d + length * stepD);
      best = logLikelihood(h + length * stepH, d + length * stepD, below);
    } while (length > 1e-9 && !(best >= before));
    h += length * stepH;
    d += length * stepD;
  }
  return Math.max(0, 2 * (best - standard));
}

function scoresOf(survivals: Float64Array, rate: number): { scores: Float64Array; cutOff: number } {
  const cutOff = normalQuantile(rate);
  return { scores: survivals.map((survival) => normalQuantile(Math.max(survival, SMALLEST_PROBABILITY)) - cutOff), cutOff };
}

function observedRatio(hits: TailHits): number {
  const { scores, cutOff } = scoresOf(hits.survival, hits.rate);
  return berkowitzRatio(
    hits,
    cutOff,
    scores.reduce((sum, z) => sum + z, 0),
    scores.reduce((sum, z) => sum + z * z, 0),
  );
}

const cellScores = remembered(16, (rate: number) => scoresOf(cellSurvivals(rate), rate));

function nullRatio(hits: NullHits): number {
  const { cells } = hits;
  const { scores, cutOff } = cellScores(hits.rate);
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < cells.length; i++) {
    const z = scores[cells[i]];
    sum += z;
    squares += z * z;
  }
  return berkowitzRatio(hits, cutOff, sum, squares);
}

export function berkowitzTest(hits: TailHits, simulation: Simulation): TestResult {
  if (hits.at.length === hits.days) return { skipped: 'needs a day without a breach, has none' };
  const statistic = observedRatio(hits);
  return simulatedOutcome(statistic, pivotalP(statistic, nullRatio, hits, simulation), chiSquaredSurvival(statistic, 2));
}
