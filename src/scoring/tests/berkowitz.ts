// Berkowitz's tail test: mapped through the normal quantile, the forecast probabilities should be a censored standard normal.
import { chiSquaredSurvival, normalCdf, normalDensity, normalQuantile } from '../../numerics/special.js';
import { pivotalP, type Simulation } from '../null-law.js';
import { needsBreaches, simulatedOutcome } from '../outcome.js';
import type { TestResult } from '../result.js';
import type { TailHits } from '../sample.js';

/** Stands in for the zero probability of a loss beyond the end of a bounded law, such as that of historical simulation. */
const SMALLEST_PROBABILITY = 1e-12;

/**
 * With z measured from the cut-off, precision h = 1/sigma and shift d = mean/sigma, the log-likelihood of k tail values
 * is k ln h - sum((h z - d)^2)/2 + (n - k) ln Phi(d). It is concave, so damped Newton steps reach its maximum.
 */
function berkowitzRatio({ days, rate, survival }: TailHits): number {
  const count = survival.length;
  if (count < 2 || count === days) return NaN;
  const cutOff = normalQuantile(rate);
  const censored = days - count;
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < count; i++) {
    const z = normalQuantile(Math.max(survival[i], SMALLEST_PROBABILITY)) - cutOff;
    sum += z;
    squares += z * z;
  }
  const logLikelihood = (h: number, d: number): number =>
    count * Math.log(h) - (h * h * squares - 2 * h * d * sum + count * d * d) / 2 + censored * Math.log(normalCdf(d));

  let [h, d] = [1, -cutOff];
  const standard = logLikelihood(h, d);
  let best = standard;
  for (let iteration = 0; iteration < 100; iteration++) {
    const mills = normalDensity(d) / normalCdf(d);
    const slopeH = count / h - h * squares + d * sum;
    const slopeD = h * sum - count * d + censored * mills;
    const curveH = count / (h * h) + squares;
    const curveD = count + censored * mills * (d + mills);
    const determinant = curveH * curveD - sum * sum;
    const stepH = (curveD * slopeH + sum * slopeD) / determinant;
    const stepD = (sum * slopeH + curveH * slopeD) / determinant;
    if (!(stepH * slopeH + stepD * slopeD > 1e-10)) break;
    let length = 1;
    while (length > 1e-9 && !(logLikelihood(h + length * stepH, d + length * stepD) >= best)) length /= 2;
    h += length * stepH;
    d += length * stepD;
    best = logLikelihood(h, d);
  }
  return Math.max(0, 2 * (best - standard));
}

export function berkowitzTest(hits: TailHits, simulation: Simulation): TestResult {
  if (hits.at.length < 2) return needsBreaches(2, hits.at.length);
  if (hits.at.length === hits.days) return { skipped: 'needs a day without a breach, has none' };
  const statistic = berkowitzRatio(hits);
  return simulatedOutcome(statistic, pivotalP(statistic, berkowitzRatio, hits, simulation), chiSquaredSurvival(statistic, 2));
}
