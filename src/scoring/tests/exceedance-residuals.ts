// McNeil and Frey's test: on breach days, is the loss above the ES on average?
import { seededRandom } from '../../numerics/random.js';
import { mean, variance } from '../../numerics/summary.js';
import type { Simulation } from '../null-law.js';
import { monteCarloP, needsBreaches } from '../outcome.js';
import type { TestResult } from '../result.js';
import type { ShortfallSample } from '../sample.js';

/** Fewer residuals have too few distinct resamples for a 5% test. */
const FEWEST_BREACHES = 5;
/** Few residuals are cheap to resample, so they get more resamples, up to this many times the usual number. */
const MOST_EXTRA = 5;
const CHEAP_BREACHES = 200;

export function exceedanceResidualsTest({ breaches: { at }, loss, es, sigma }: ShortfallSample, { seed, draws }: Simulation): TestResult {
  const count = at.length;
  if (count < FEWEST_BREACHES) return needsBreaches(FEWEST_BREACHES, count);
  const scale = sigma && at.every((day) => sigma[day] > 0) ? sigma : undefined;
  const residuals = Float64Array.from(at, (day) => (loss[day] - es[day]) / (scale?.[day] ?? 1));
  const centre = mean(residuals);
  const spread = Math.sqrt(variance(residuals));
  if (!(spread > 1e-12 * Math.abs(centre))) return { skipped: `needs losses that differ from ES by varying amounts, has ${count} alike` };
  const statistic = (centre / spread) * Math.sqrt(count);

  const centred = residuals.map((residual) => (residual - centre) / spread);
  const random = seededRandom(seed, 'exceedance residuals', count);
  const resampled = new Float64Array(draws * Math.min(MOST_EXTRA, Math.ceil(CHEAP_BREACHES / count)));
  for (let draw = 0; draw < resampled.length; draw++) {
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < count; i++) {
      const value = centred[Math.floor(random() * count)];
      sum += value;
      squares += value * value;
    }
    resampled[draw] = sum / Math.sqrt((Math.max(0, squares - (sum * sum) / count) * count) / (count - 1));
  }
  const p = monteCarloP(statistic, resampled);
  return { statistic, pValue: p, finiteSampleP: p, basis: 'bootstrap' };
}
