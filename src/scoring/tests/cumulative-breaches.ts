// ES tests on H = max(rate - u, 0)/rate, the share of the tail's levels that a day's loss breached.
import { chiSquaredSurvival, normalCdf } from '../../numerics/special.js';
import { countMasses } from '../../regulation/count-law.js';
import { zoneAt, zoneLimits } from '../../regulation/zones.js';
import type { Simulation } from '../testing/monte-carlo.js';
import { pivotalTailP } from '../testing/null-law.js';
import { asymptoticOutcome, exactOutcome, needsBreaches, needsDays, simulatedOutcome } from '../testing/outcome.js';
import type { TestResult } from '../result.js';
import type { TailHits } from '../testing/sample.js';

const LAGS = 5;
const FEWEST_DAYS = 20;
/** Counts less likely than this add nothing to the mixture. */
const NEGLIGIBLE_MASS = 1e-30;

function totalDepth({ rate, survival }: TailHits): number {
  let total = 0;
  for (let i = 0; i < survival.length; i++) total += 1 - survival[i] / rate;
  return total;
}

function depthScore(hits: TailHits): number {
  const { days, rate } = hits;
  return (totalDepth(hits) - (days * rate) / 2) / Math.sqrt(days * rate * (1 / 3 - rate / 4));
}

const absoluteDepthScore = (hits: TailHits): number => Math.abs(depthScore(hits));

export function duEscancianoUnconditionalTest(hits: TailHits, simulation: Simulation): TestResult {
  const statistic = depthScore(hits);
  const size = Math.abs(statistic);
  return simulatedOutcome(statistic, pivotalTailP(size, absoluteDepthScore, hits, simulation), 2 * normalCdf(-size));
}

const sums = new Float64Array(LAGS + 1);

/** Box-Pierce on H - rate/2. Each autocovariance is expanded into sums over the breaches, since H is zero elsewhere. */
function boxPierce(hits: TailHits): number {
  const { days, rate, at, survival } = hits;
  if (at.length === 0) return NaN;
  const centre = rate / 2;
  const total = totalDepth(hits);
  for (let lag = 0; lag <= LAGS; lag++) sums[lag] = (days - lag) * centre * centre - 2 * centre * total;
  for (let i = 0; i < at.length; i++) {
    const depth = 1 - survival[i] / rate;
    // Near either end a breach has no partner at the longer lags.
    for (let lag = at[i] + 1; lag <= LAGS; lag++) sums[lag] += centre * depth;
    for (let lag = days - at[i]; lag <= LAGS; lag++) sums[lag] += centre * depth;
    for (let j = i; j < at.length && at[j] - at[i] <= LAGS; j++) sums[at[j] - at[i]] += depth * (1 - survival[j] / rate);
  }
  let squares = 0;
  for (let lag = 1; lag <= LAGS; lag++) squares += (sums[lag] / (days - lag) / (sums[0] / days)) ** 2;
  return days * squares;
}

export function duEscancianoConditionalTest(hits: TailHits, simulation: Simulation): TestResult {
  if (hits.days < FEWEST_DAYS) return needsDays(FEWEST_DAYS, hits.days);
  if (hits.at.length === 0) return needsBreaches(1, 0);
  const statistic = boxPierce(hits);
  return simulatedOutcome(statistic, pivotalTailP(statistic, boxPierce, hits, simulation), chiSquaredSurvival(statistic, LAGS));
}

/**
 * P(sum of H > total): a binomial mixture of Irwin-Hall laws. The textbook alternating sum cancels badly beyond a few dozen
 * terms, so this uses S_k(y) = (y S_(k-1)(y) + (k - y) S_(k-1)(y - 1))/k, whose terms are all positive.
 */
export function totalDepthSurvival(total: number, days: number, rate: number): number {
  const masses = countMasses(days, rate, 1);
  const mostBreaches = masses.findLastIndex((mass) => mass > NEGLIGIBLE_MASS);
  const whole = Math.floor(total);
  const survivals = new Float64Array(whole + 1);
  let mixture = 0;
  for (let k = 1; k <= mostBreaches; k++) {
    for (let i = Math.min(whole, k - 1); i >= 0; i--) {
      const y = total - whole + i;
      survivals[i] = (y * survivals[i] + (k - y) * (i === 0 ? 1 : survivals[i - 1])) / k;
    }
    mixture += masses[k] * survivals[whole];
  }
  return mixture;
}

/** Overlapping rows are averaged over the phases and judged as one phase would be, which is cautious. */
export function costanzinoCurranTest(hits: TailHits): TestResult {
  const { days, rate, horizon } = hits;
  const periods = Math.floor(days / horizon);
  if (!zoneLimits(periods, 1 - rate)) return { skipped: `needs enough days for no breach to be green, has ${days}` };
  const total = totalDepth(hits) * (periods / days);
  const p = total === 0 ? 1 : totalDepthSurvival(total, periods, rate);
  return { ...(horizon === 1 ? exactOutcome(total, p) : asymptoticOutcome(total, p)), zone: zoneAt(1 - p) };
}
