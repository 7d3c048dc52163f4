// How much a pass proves: the chance that the verdict rejects a VaR that is too low at every level, were losses Student's t(4).
// Only Kupiec's test is counted, since the others seldom see that fault. docs/validation.md compares this with the whole verdict.
import { remembered } from '../../numerics/remembered.js';
import { binomialMasses, countMasses } from '../../regulation/count-law.js';
import { rateBeyond } from '../../regulation/overlap.js';
import { VERDICT_TESTS } from '../catalogue.js';
import type { LevelResult } from '../result.js';
import { kupiecP } from '../tests/coverage.js';
import { atLeastP } from '../tests/one-sided.js';
import { byPnl } from '../verdict/judge.js';

/** The poor model's VaR, as a share of the true one. */
export const LOW_SHARE = 0.8;

/** Counts this unlikely add nothing to a chance in hundredths. */
const NEGLIGIBLE = 1e-9;

/** The first count above the expected one that Kupiec's test rejects. */
function firstRejected(days: number, rate: number, horizon: number, line: number, sides: number): number {
  const countP = sides === 1 ? atLeastP : kupiecP;
  let count = Math.ceil(days * rate);
  while (count <= days && countP(count, days, rate, horizon) > line) count++;
  return count;
}

/** `masses` of a count, after each breach is kept with this chance. Counts from `limit` on are dropped. */
function thinned(masses: ArrayLike<number>, kept: number, limit: number): Float64Array {
  const result = new Float64Array(limit);
  for (let count = 0; count < masses.length; count++) {
    if (masses[count] < NEGLIGIBLE) continue;
    const shares = binomialMasses(count, kept);
    for (let k = 0; k < Math.min(limit, shares.length); k++) result[k] += masses[count] * shares[k];
  }
  return result;
}

const sumOf = (masses: Float64Array): number => masses.reduce((sum, mass) => sum + mass, 0);

/** Most methods of a run have the same days and levels, and each is assessed from more than one viewpoint. */
const powerAt = remembered(64, (days: number, horizon: number, line: number, sides: number, ...ascending: number[]): number => {
  const levels = ascending.map((level) => ({
    rate: rateBeyond(LOW_SHARE, 1 - level),
    limit: firstRejected(days, 1 - level, horizon, line, sides),
  }));
  const passingAlone = levels.map(({ rate, limit }) => countMasses(days, rate, horizon).subarray(0, limit));
  // Overlapping breaches come in episodes, which do not thin out one by one. The most telling level then stands for all.
  if (horizon > 1) return rounded(1 - Math.min(...passingAlone.map(sumOf)));
  // A breach at one level is a breach at every lower one, so each count is a binomial share of the one before.
  let [passing] = passingAlone;
  for (let i = 1; i < levels.length; i++) passing = thinned(passing, levels[i].rate / levels[i - 1].rate, levels[i].limit);
  return rounded(1 - sumOf(passing));
});

/** `results` are one method's, from its lowest level up. */
export function powerOf(results: readonly LevelResult[], significance: number, isMinimum: boolean = false): number {
  const tested = results.filter(({ days }) => days > 0);
  if (tested.length === 0) return 0;
  const [{ horizon }] = tested;
  const days = Math.min(...tested.map((result) => result.days));
  const testsOf = (result: LevelResult): number => byPnl(result).length * (VERDICT_TESTS.length - (result.cost.meanEs === null ? 1 : 0));
  const line = significance / tested.reduce((sum, result) => sum + testsOf(result), 0);
  return powerAt(days, horizon, line, isMinimum ? 1 : 2, ...tested.map(({ level }) => level));
}

/** Further digits would claim more than its assumptions bear. */
const rounded = (chance: number): number => Number(Math.max(0, chance).toFixed(2));
