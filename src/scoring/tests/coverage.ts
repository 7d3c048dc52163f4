// Is the number of breaches right?
import { chiSquaredSurvival } from '../../numerics/special.js';
import { exactOutcome, tieFloor } from '../outcome.js';
import type { TestOutcome } from '../result.js';
import type { Hits } from '../sample.js';

/** P(N = k) for k = 0..days, by a recurrence in logs. */
export function binomialMasses(days: number, rate: number): Float64Array {
  const masses = new Float64Array(days + 1);
  const odds = rate / (1 - rate);
  let logMass = days * Math.log1p(-rate);
  for (let k = 0; k <= days; k++) {
    masses[k] = Math.exp(logMass);
    if (masses[k] === 0 && k > days * rate) break;
    logMass += Math.log((odds * (days - k)) / (k + 1));
  }
  return masses;
}

/** The greatest Bernoulli log-likelihood of these counts. */
export function bestLogLikelihood(hits: number, misses: number): number {
  return hits === 0 || misses === 0 ? 0 : hits * Math.log(hits / (hits + misses)) + misses * Math.log(misses / (hits + misses));
}

export function kupiecRatio(breaches: number, days: number, rate: number): number {
  const promised = breaches * Math.log(rate) + (days - breaches) * Math.log1p(-rate);
  return Math.max(0, 2 * (bestLogLikelihood(breaches, days - breaches) - promised));
}

/** Two-sided, as R's binom.test: the chance of a count no likelier than the one seen. The statistic is the count's z-score. */
export function binomialTest({ days, rate, at }: Hits): TestOutcome {
  const masses = binomialMasses(days, rate);
  const limit = masses[at.length] * (1 + 1e-7);
  const p = masses.reduce((sum, mass) => (mass <= limit ? sum + mass : sum), 0);
  return exactOutcome((at.length - days * rate) / Math.sqrt(days * rate * (1 - rate)), p);
}

export function kupiecTest({ days, rate, at }: Hits): TestOutcome {
  const statistic = kupiecRatio(at.length, days, rate);
  const floor = tieFloor(statistic);
  const p = binomialMasses(days, rate).reduce((sum, mass, k) => (mass > 0 && kupiecRatio(k, days, rate) >= floor ? sum + mass : sum), 0);
  return exactOutcome(statistic, p, chiSquaredSurvival(statistic, 1));
}
