// Kratz, Lok and McNeil's test: do the losses fall between successive VaR levels in the right proportions?
import type { LevelForecasts } from '../../core/data/forecasts.js';
import { chiSquaredSurvival } from '../../numerics/special.js';
import { monteCarloP, type Simulation } from '../testing/monte-carlo.js';
import { nullLawOf, pivotalTailP, tailStatisticOver } from '../testing/null-law.js';
import { simulatedOutcome } from '../testing/outcome.js';
import type { TestResult } from '../result.js';
import type { Sample, TailHits } from '../testing/sample.js';

const EVEN_SHARES = [1, 0.75, 0.5, 0.25];
const EVEN_LEVELS = EVEN_SHARES.length;

// `rates` are the tail probabilities of the levels, descending. Cell j holds the days that breached exactly j levels.
const cellChances = (rates: readonly number[]): number[] => [1, ...rates].map((rate, j) => rate - (rates[j] ?? 0));

/** The factor and the degrees of freedom that match Pearson's statistic to a chi-squared law in mean and variance. */
export function nassCorrection(days: number, rates: readonly number[]): { factor: number; degrees: number } {
  const levels = rates.length;
  const inverses = cellChances(rates).reduce((sum, chance) => sum + 1 / chance, 0);
  const factor = (2 * levels) / (2 * levels + (inverses - levels ** 2 - 4 * levels - 1) / days);
  return { factor, degrees: factor * levels };
}

function pearson(counts: Int32Array, days: number, rates: readonly number[]): number {
  let sum = 0;
  for (let j = 0; j <= rates.length; j++) {
    const expected = days * ((j === 0 ? 1 : rates[j - 1]) - (j === rates.length ? 0 : rates[j]));
    sum += (counts[j] - expected) ** 2 / expected;
  }
  return sum;
}

function pearsonOfHits({ days, survival }: TailHits, rates: readonly number[]): number {
  const counts = new Int32Array(rates.length + 1);
  counts[0] = days - survival.length;
  for (let i = 0; i < survival.length; i++) {
    let cell = 1;
    while (cell < rates.length && survival[i] < rates[cell]) cell++;
    counts[cell]++;
  }
  return pearson(counts, days, rates);
}

function outcome(uncorrected: number, p: number, days: number, rates: readonly number[]): TestResult {
  const { factor, degrees } = nassCorrection(days, rates);
  return simulatedOutcome(factor * uncorrected, p, chiSquaredSurvival(factor * uncorrected, degrees));
}

const evenRates = (rate: number): number[] => EVEN_SHARES.map((share) => rate * share);

const evenCounts = new Int32Array(EVEN_LEVELS + 1);

function countEvenCells(survival: Float64Array, rate: number): void {
  for (let i = 0; i < survival.length; i++) evenCounts[EVEN_LEVELS - (((EVEN_LEVELS * survival[i]) / rate) | 0)]++;
}

function pearsonOfEvenCells({ days, rate, survival }: TailHits): number {
  evenCounts.fill(0);
  evenCounts[0] = days - survival.length;
  countEvenCells(survival, rate);
  return pearson(evenCounts, days, evenRates(rate));
}

/** Over four levels that cut the tail evenly, read from the forecast probabilities. */
export function multinomialTest(hits: TailHits, simulation: Simulation): TestResult {
  const observed = pearsonOfEvenCells(hits);
  return outcome(observed, pivotalTailP(observed, pearsonOfEvenCells, hits, simulation), hits.days, evenRates(hits.rate));
}

/** Over the sample's level and the higher ones that the method forecasts, for want of probabilities. */
export function multinomialTestOfLevels(sample: Sample, higher: readonly LevelForecasts[], simulation: Simulation): TestResult {
  const { rows, loss, breaches } = sample;
  const complete = higher.filter((forecasts) => rows.every((row) => !Number.isNaN(forecasts.var[row])));
  if (complete.length === 0) return { skipped: 'needs forecast probabilities or VaR at a higher level too, has neither' };
  const rates = [breaches.rate, ...complete.map(({ level }) => 1 - level)].sort((a, b) => b - a);
  const counts = new Int32Array(rates.length + 1);
  rows.forEach((row, day) => {
    counts[complete.reduce((cell, forecasts) => cell + Number(loss[day] > forecasts.var[row]), Number(loss[day] > sample.var[day]))]++;
  });
  const observed = pearson(counts, breaches.days, rates);
  const draws = tailStatisticOver(nullLawOf(breaches, simulation), (hits) => pearsonOfHits(hits, rates));
  return outcome(observed, monteCarloP(observed, draws), breaches.days, rates);
}
