// Tests on the waiting times between breaches, which are geometric under a correct model.
import { chiSquaredSurvival } from '../../numerics/special.js';
import { pivotalP, type Simulation } from '../null-law.js';
import { exactOutcome, needsBreaches, simulatedOutcome, tieFloor } from '../outcome.js';
import type { TestResult } from '../result.js';
import type { Hits } from '../sample.js';
import { kupiecRatio } from './coverage.js';

/** Evenly spaced breaches would otherwise send the Weibull shape, and the likelihood, to infinity. */
const LARGEST_SHAPE = 10;

/** A wait is a run of days with one breach, so its likelihood ratio is Kupiec's. */
const waitRatio = (wait: number, rate: number): number => kupiecRatio(1, wait, rate);

export function firstFailureTest({ days, rate, at }: Hits): TestResult {
  if (at.length === 0) return needsBreaches(1, 0);
  const statistic = waitRatio(at[0] + 1, rate);
  const floor = tieFloor(statistic);
  let extreme = 0;
  let total = 0;
  for (let wait = 1, mass = rate; wait <= days && mass > 1e-300; wait++, mass *= 1 - rate) {
    total += mass;
    if (waitRatio(wait, rate) >= floor) extreme += mass;
  }
  return exactOutcome(statistic, extreme / total, chiSquaredSurvival(statistic, 1));
}

function haasRatio({ days, rate, at }: Hits): number {
  if (at.length === 0) return NaN;
  // The waits' likelihood under the promised rate is that of the days up to the last breach.
  let ratio = -at.length * Math.log(rate) - (at[at.length - 1] + 1 - at.length) * Math.log1p(-rate);
  for (let i = 0; i < at.length; i++) {
    const wait = i === 0 ? at[0] + 1 : at[i] - at[i - 1];
    if (wait > 1) ratio += (wait - 1) * Math.log(wait - 1) - wait * Math.log(wait);
  }
  return 2 * ratio + kupiecRatio(at.length, days, rate);
}

/** Haas's mixed test: the ratio of every wait, plus Kupiec's. */
export function timeBetweenFailuresTest(hits: Hits, simulation: Simulation): TestResult {
  if (hits.at.length === 0) return needsBreaches(1, 0);
  const statistic = haasRatio(hits);
  return simulatedOutcome(statistic, pivotalP(statistic, haasRatio, hits, simulation), chiSquaredSurvival(statistic, hits.at.length + 1));
}

/**
 * With m complete spells and the scale profiled out, the log-likelihood at shape b is, up to a constant,
 * m ln b + b sum(ln D, complete spells) - m ln sum(D^b, all spells). It is concave, and Newton's method climbs it.
 */
function fitWeibull({ days, at }: Hits): { shape: number; ratio: number } {
  const complete = at.length - 1;
  const logSpells: number[] = [];
  for (let i = 1; i <= complete; i++) logSpells.push(Math.log(at[i] - at[i - 1]));
  const meanLog = logSpells.reduce((sum, value) => sum + value, 0) / complete;
  if (at[0] > 0) logSpells.push(Math.log(at[0] + 1));
  if (at[complete] < days - 1) logSpells.push(Math.log(days - 1 - at[complete]));

  let shape = 1;
  let exponential = 0;
  for (let iteration = 0; ; iteration++) {
    let sum = 0;
    let first = 0;
    let second = 0;
    for (let i = 0; i < logSpells.length; i++) {
      const centred = logSpells[i] - meanLog;
      const power = Math.exp(shape * centred);
      sum += power;
      first += power * centred;
      second += power * centred * centred;
    }
    const logLikelihood = Math.log(shape / sum);
    if (iteration === 0) exponential = logLikelihood;
    const step = (1 / shape - first / sum) / (1 / shape ** 2 + second / sum - (first / sum) ** 2);
    const next = Math.min(LARGEST_SHAPE, Math.max(shape / 2, shape + step));
    if (Math.abs(next - shape) < 1e-7 || iteration === 100) {
      return { shape: next, ratio: Math.max(0, 2 * complete * (logLikelihood - exponential)) };
    }
    shape = next;
  }
}

const weibullRatio = (hits: Hits): number => (hits.at.length < 2 ? NaN : fitWeibull(hits).ratio);

/** Christoffersen and Pelletier's test, with the first and last spells censored. */
export function durationTest(hits: Hits, simulation: Simulation): TestResult {
  if (hits.at.length < 2) return needsBreaches(2, hits.at.length);
  const { shape, ratio } = fitWeibull(hits);
  return { ...simulatedOutcome(ratio, pivotalP(ratio, weibullRatio, hits, simulation), chiSquaredSurvival(ratio, 1)), estimate: shape };
}
