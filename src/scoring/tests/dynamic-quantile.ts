// Engle and Manganelli's test: can a breach be predicted from the VaR or from recent breaches?
import { chiSquaredSurvival } from '../../numerics/special.js';
import { mean, variance } from '../../numerics/summary.js';
import { nullLawOf, statisticOver, type Simulation } from '../null-law.js';
import { monteCarloP, needsDays, simulatedOutcome } from '../outcome.js';
import type { TestResult } from '../result.js';
import type { Hits, Sample } from '../sample.js';

const LAGS = 4;
const FEWEST_DAYS = 20;
// Columns: the constant, VaR, the breach flag at lags 4 down to 1, and last the flag itself.
const REGRESSORS = 2 + LAGS;
const SIZE = REGRESSORS + 1;

/** The upper triangle of the columns' cross products. The flags are mostly zero, so only breaches are visited. */
function fillProducts(products: Float64Array, { days, at }: Hits, standardVar: Float64Array, varSquares: number): void {
  products.fill(0);
  products[0] = days - LAGS;
  products[SIZE + 1] = varSquares;
  for (let i = 0; i < at.length; i++) {
    for (let lag = Math.max(0, LAGS - at[i]); lag <= LAGS && at[i] + lag < days; lag++) {
      const day = at[i] + lag;
      const column = REGRESSORS - lag;
      products[column]++;
      products[SIZE + column] += standardVar[day];
      for (let j = i; j < at.length && at[j] <= day; j++) products[column * SIZE + REGRESSORS - (day - at[j])]++;
    }
  }
}

/** Gaussian elimination that passes over collinear regressors, such as a constant VaR. */
function regress(products: Float64Array, rate: number): { statistic: number; rank: number } {
  const rows = products[0];
  // From the flag I to the hit I - rate: only the part that the constant explains changes.
  let fitted = (products[REGRESSORS] - rate * rows) ** 2 / rows;
  let rank = 0;
  for (let k = 0; k < REGRESSORS; k++) {
    const pivot = products[k * SIZE + k];
    if (pivot < 1e-8) continue;
    rank++;
    if (k > 0) fitted += products[k * SIZE + REGRESSORS] ** 2 / pivot;
    for (let i = k + 1; i < REGRESSORS; i++) {
      const factor = products[k * SIZE + i] / pivot;
      for (let j = i; j < SIZE; j++) products[i * SIZE + j] -= factor * products[k * SIZE + j];
    }
  }
  return { statistic: fitted / (rate * (1 - rate)), rank };
}

/** The simulation holds the VaR path fixed and redraws the breaches. */
export function dynamicQuantileTest({ breaches, var: valueAtRisk }: Sample, simulation: Simulation): TestResult {
  if (breaches.days < FEWEST_DAYS) return needsDays(FEWEST_DAYS, breaches.days);
  const used = valueAtRisk.subarray(LAGS);
  const centre = mean(used);
  const spread = Math.sqrt(variance(used, 0));
  const varies = spread > 1e-9 * Math.abs(centre);
  const standardVar = valueAtRisk.map((value) => (varies ? (value - centre) / spread : 0));
  const products = new Float64Array(SIZE * SIZE);
  const fit = (hits: Hits): ReturnType<typeof regress> => {
    fillProducts(products, hits, standardVar, varies ? used.length : 0);
    return regress(products, hits.rate);
  };
  const { statistic, rank } = fit(breaches);
  const draws = statisticOver(nullLawOf(breaches, simulation), (hits) => fit(hits).statistic);
  return simulatedOutcome(statistic, monteCarloP(statistic, draws), chiSquaredSurvival(statistic, rank));
}
