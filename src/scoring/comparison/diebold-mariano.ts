import { normalCdf } from '../../numerics/special.js';
import { mean } from '../../numerics/summary.js';
import { needsDays } from '../outcome.js';
import type { BenchmarkTest, Skipped } from '../result.js';

export const FEWEST_COMPARED_DAYS = 30;
const ZONE_SIZE = 0.05;

/** How many days the serial dependence of score differences is followed: HAC lags, and bootstrap block length. */
export const dependenceSpan = (days: number): number => Math.ceil(Math.cbrt(days) - 1e-9);

/** Newey and West's long-run variance, with Bartlett weights, as the mean square of moving sums of lags + 1 values. */
function longRunVariance(centred: Float64Array, lags: number): number {
  let moving = 0;
  let squares = 0;
  for (let day = 0; day < centred.length + lags; day++) {
    if (day < centred.length) moving += centred[day];
    if (day > lags) moving -= centred[day - lags - 1];
    squares += moving * moving;
  }
  return squares / (centred.length * (lags + 1));
}

export function dieboldMariano(scores: Float64Array, benchmark: Float64Array): BenchmarkTest | Skipped {
  const days = scores.length;
  if (days < FEWEST_COMPARED_DAYS) return needsDays(FEWEST_COMPARED_DAYS, days);
  const differences = scores.map((score, day) => score - benchmark[day]);
  if (differences.every((difference) => difference === 0)) return { meanDifference: 0, statistic: 0, pValue: 1, zone: 'amber' };
  const meanDifference = mean(differences);
  const spread = Math.sqrt(
    longRunVariance(
      differences.map((difference) => difference - meanDifference),
      dependenceSpan(days),
    ),
  );
  if (!(spread > 1e-9 * Math.abs(meanDifference))) return { skipped: 'needs score differences that vary, has the same one every day' };
  const statistic = (meanDifference / spread) * Math.sqrt(days);
  const oneSided = normalCdf(-Math.abs(statistic));
  return { meanDifference, statistic, pValue: 2 * oneSided, zone: oneSided > ZONE_SIZE ? 'amber' : statistic < 0 ? 'green' : 'red' };
}
