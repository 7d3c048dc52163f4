// ES tests on H = max(rate - u, 0)/rate, the share of the tail's levels that a day's loss breached.
import { chiSquaredSurvival, normalCdf } from '../../numerics/special.js';
import { pivotalP, type Simulation } from '../null-law.js';
import { exactOutcome, needsBreaches, needsDays, simulatedOutcome } from '../outcome.js';
import type { TestResult } from '../result.js';
import type { TailHits } from '../sample.js';
import { binomialMasses } from './coverage.js';

const LAGS = 5;
const FEWEST_DAYS = 20;
const AMBER_FROM = 0.95;
const RED_FROM = 0.9999;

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
  return simulatedOutcome(statistic, pivotalP(size, absoluteDepthScore, hits, simulation), 2 * normalCdf(-size));
}

/** Box-Pierce on H - rate/2. Each autocovariance is expanded into sums over the breaches, since H is zero elsewhere. */
function boxPierce({ days, rate, at, survival }: TailHits): number {
  if (at.length === 0) return NaN;
  const centre = rate / 2;
  const sums = Array.from({ length: LAGS + 1 }, (_, lag) => (days - lag) * centre * centre);
  for (let i = 0; i < at.length; i++) {
    const depth = 1 - survival[i] / rate;
    for (let lag = 0; lag <= LAGS; lag++) sums[lag] -= centre * depth * (Number(at[i] >= lag) + Number(at[i] + lag < days));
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
  return simulatedOutcome(statistic, pivotalP(statistic, boxPierce, hits, simulation), chiSquaredSurvival(statistic, LAGS));
}

/**
 * P(sum of H > total): a binomial mixture of Irwin-Hall laws. The textbook alternating sum cancels badly beyond a few dozen
 * terms, so this uses S_k(y) = (y S_(k-1)(y) + (k - y) S_(k-1)(y - 1))/k, whose terms are all positive.
 */
export function totalDepthSurvival(total: number, days: number, rate: number): number {
  const masses = binomialMasses(days, rate);
  const mostBreaches = masses.findLastIndex((mass) => mass > 1e-30);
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

export function costanzinoCurranTest(hits: TailHits): TestResult {
  const { days, rate } = hits;
  // In a shorter sample even no breach at all would be amber.
  const fewestDays = Math.floor(Math.log(AMBER_FROM) / Math.log1p(-rate)) + 1;
  if (days < fewestDays) return needsDays(fewestDays, days);
  const total = totalDepth(hits);
  const p = total === 0 ? 1 : totalDepthSurvival(total, days, rate);
  return { ...exactOutcome(total, p), zone: 1 - p >= RED_FROM ? 'red' : 1 - p >= AMBER_FROM ? 'amber' : 'green' };
}
