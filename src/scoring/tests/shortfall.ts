// The ES tests whose null law depends on each day's forecast law. One simulation serves all four.
import { chiSquaredSurvival, normalCdf } from '../../numerics/special.js';
import { nullLawOf, type Simulation } from '../null-law.js';
import { asymptoticOutcome, countOf, monteCarloP, needsBreaches, simulatedOutcome } from '../outcome.js';
import type { Skipped, TestResult } from '../result.js';
import type { ShortfallSample } from '../sample.js';

type Name = 'acerbiSzekelyZ1' | 'acerbiSzekelyZ2' | 'minimallyBiased' | 'conditionalCalibration';
type Statistics = Readonly<Record<Name, number>>;

const NO_LAW: Skipped = { skipped: "needs each day's forecast law to simulate from, has only VaR and ES" };

/** Gives the statistics of any losses on any days, every other day being unbreached. NaN where one does not exist. */
function statisticsOf({ breaches: { days, rate }, var: valueAtRisk, es }: ShortfallSample): (at: Int32Array, lossOf: (i: number) => number) => Statistics {
  // Nolde and Ziegel's identification pair is (rate - I, gap + I (L - VaR)/rate), where gap = VaR - ES.
  let gaps = 0;
  let gapSquares = 0;
  let relativeGaps = 0;
  for (let day = 0; day < days; day++) {
    const gap = valueAtRisk[day] - es[day];
    gaps += gap;
    gapSquares += gap * gap;
    relativeGaps += gap / es[day];
  }
  return (at, lossOf) => {
    let count = 0;
    let ratios = 0;
    let relativeExcesses = 0;
    let second = gaps;
    let secondSquares = gapSquares;
    let secondOnBreaches = 0;
    for (let i = 0; i < at.length; i++) {
      const day = at[i];
      const loss = lossOf(i);
      if (!(loss > valueAtRisk[day])) continue;
      const excess = (loss - valueAtRisk[day]) / rate;
      const gap = valueAtRisk[day] - es[day];
      count++;
      ratios += loss / es[day];
      relativeExcesses += excess / es[day];
      second += excess;
      secondSquares += excess * (excess + 2 * gap);
      secondOnBreaches += gap + excess;
    }
    const first = days * rate - count;
    const firstSquares = days * rate * rate + count * (1 - 2 * rate);
    const cross = rate * second - secondOnBreaches;
    const determinant = firstSquares * secondSquares - cross * cross;
    const wald = (first * first * secondSquares - 2 * first * second * cross + second * second * firstSquares) / determinant;
    return {
      acerbiSzekelyZ1: 1 - ratios / count,
      acerbiSzekelyZ2: 1 - ratios / (days * rate),
      minimallyBiased: -(relativeGaps + relativeExcesses) / days,
      conditionalCalibration: count > 0 && determinant > 1e-10 * firstSquares * secondSquares ? wald : NaN,
    };
  };
}

/** The normal approximation for Z2. A correct model's L/ES has mean 1 on breach days, hence a mean square of at least 1. */
function approximateZ2P({ breaches: { days, rate, at }, loss, es }: ShortfallSample, z2: number): number {
  const meanSquare = Math.max(1, at.reduce((sum, day) => sum + (loss[day] / es[day]) ** 2 / at.length, 0));
  return normalCdf(z2 / Math.sqrt((meanSquare - rate) / (days * rate)));
}

export function shortfallTests(sample: ShortfallSample, simulation: Simulation): Record<Name, TestResult> {
  const { breaches, loss, es, rows, tailQuantile } = sample;
  const statistics = statisticsOf(sample);
  const observed = statistics(breaches.at, (i) => loss[breaches.at[i]]);
  const draws =
    tailQuantile &&
    nullLawOf(breaches, simulation).samples.map(({ at, survival }) => statistics(at, (i) => tailQuantile(rows[at[i]], survival[i])));
  const simulated = (name: Name, direction: 1 | -1, asymptoticP?: number): TestResult | undefined =>
    draws &&
    simulatedOutcome(
      observed[name],
      monteCarloP(direction * observed[name], Float64Array.from(draws, (draw) => direction * draw[name])),
      asymptoticP,
    );

  const notPositive = es.reduce((count, value) => count + Number(value <= 0), 0);
  const badEs = notPositive > 0 ? { skipped: `needs a positive ES, has ${countOf(notPositive, 'day')} without` } : undefined;
  const noBreach = breaches.at.length === 0 ? needsBreaches(1, 0) : undefined;
  const { acerbiSzekelyZ2: z2, conditionalCalibration: wald } = observed;
  const calibration = (): TestResult => {
    if (Number.isNaN(wald)) return { skipped: 'needs VaR and ES errors that vary apart, has them in fixed proportion' };
    const p = chiSquaredSurvival(wald, 2);
    return simulated('conditionalCalibration', 1, p) ?? asymptoticOutcome(wald, p);
  };
  return {
    acerbiSzekelyZ1: badEs ?? noBreach ?? simulated('acerbiSzekelyZ1', -1) ?? NO_LAW,
    acerbiSzekelyZ2: badEs ?? simulated('acerbiSzekelyZ2', -1) ?? asymptoticOutcome(z2, approximateZ2P(sample, z2)),
    minimallyBiased: badEs ?? simulated('minimallyBiased', -1) ?? NO_LAW,
    conditionalCalibration: noBreach ?? calibration(),
  };
}
