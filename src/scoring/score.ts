import { InputError } from '../errors.js';
import type { DatedForecasts, LevelForecasts, MethodForecasts, ModelFits } from '../forecasts.js';
import { attributionOf } from '../regulation/attribution.js';
import { baselOf, trafficLight } from '../regulation/zones.js';
import { runTests } from './battery.js';
import { comparisonsOf, levelsOf, type ComparisonPlan } from './comparison/compare.js';
import { murphyDiagrams } from './comparison/murphy.js';
import { notesOf } from './notes.js';
import type { Gate, LevelResult, ScoringOptions, SeriesResult, YearResult } from './result.js';
import { rowsInPeriod, selectRows, splitByYear, withoutOverlap } from './rows.js';
import { sampleOf } from './sample.js';
import { amountOf, costOf, meanScores } from './scores.js';
import { kupiecTest } from './tests/coverage.js';
import { VERDICT_SIZE, VERDICT_TESTS, verdictOf } from './verdict.js';

const DEFAULT_DRAWS = 999;
const MOST_DRAWS = 100_000;
const DEFAULT_BENCHMARK = 'hs';

function planOf(forecasts: DatedForecasts, { seed = 1, simulations, benchmark }: ScoringOptions): ComparisonPlan {
  const names = forecasts.methods.map(({ method }) => method);
  if (levelsOf(forecasts).length === 0) throw new InputError(`${forecasts.name} has no VaR to score. Give at least one method and level.`);
  if (benchmark !== undefined && !names.includes(benchmark)) {
    throw new InputError(`The benchmark "${benchmark}" is not among the methods of ${forecasts.name}. Choose from: ${names.join(', ')}.`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError('--seed must be a whole number, such as 1.');
  // With fewer draws, the smallest simulated p-value could not reject once it is adjusted for the number of tests.
  const fewest = Math.round((VERDICT_TESTS.length * Math.max(...forecasts.methods.map(({ levels }) => levels.length))) / VERDICT_SIZE);
  const draws = simulations ?? Math.max(DEFAULT_DRAWS, 2 * fewest);
  if (!Number.isInteger(draws) || draws < fewest || draws > MOST_DRAWS) {
    throw new InputError(`--simulations must be a whole number from ${fewest} (for this many levels) to ${MOST_DRAWS}.`);
  }
  return { benchmark: benchmark ?? DEFAULT_BENCHMARK, simulation: { seed, draws }, byLevel: true };
}

function summaryOf(loss: Float64Array, { method }: MethodForecasts, forecasts: LevelForecasts) {
  const { level } = forecasts;
  const sample = sampleOf(loss, forecasts);
  const { days, rate, at } = sample.breaches;
  const summary = {
    method,
    level,
    days,
    breaches: at.length,
    expected: Number((days * rate).toPrecision(12)),
    zone: trafficLight(at.length, days, level),
    scores: meanScores(loss, forecasts),
    cost: costOf(sample, forecasts.es),
  };
  return { summary, breaches: sample.breaches };
}

function yearResult(year: number, forecasts: DatedForecasts, plan: ComparisonPlan): YearResult {
  const results = forecasts.methods.flatMap((method) =>
    method.levels.map((at) => {
      const { summary, breaches } = summaryOf(forecasts.loss, method, at);
      return { ...summary, coverageP: breaches.days > 0 ? kupiecTest(breaches).finiteSampleP : null };
    }),
  );
  return { year, results, comparisons: comparisonsOf(forecasts, { ...plan, byLevel: false }) };
}

function levelResults(period: DatedForecasts, tested: DatedForecasts, { simulation }: ComparisonPlan): Omit<LevelResult, 'rejected'>[] {
  const { horizon, loss } = tested;
  // A level at a time, so that its methods share one simulated null law.
  const results = levelsOf(tested).flatMap((level) =>
    tested.methods.flatMap((method, index) => {
      const position = method.levels.findIndex((at) => at.level === level);
      if (position < 0) return [];
      const { summary } = summaryOf(loss, method, method.levels[position]);
      const tests = runTests(loss, method, method.levels[position], simulation);
      const basel = baselOf(period, period.methods[index].levels[position]);
      const { simulationError } = method.levels[position];
      const missingDays = loss.length - summary.days;
      return [{ index, result: { ...summary, horizon, missingDays, tests, basel, ...(simulationError && { simulationError }) } }];
    }),
  );
  return results.sort((a, b) => a.index - b.index).map(({ result }) => result);
}

function countStatuses({ model, status }: ModelFits, rows: Int32Array): SeriesResult['fits'][number] {
  const statuses: Record<string, number> = {};
  for (const row of rows) statuses[status[row]] = (statuses[status[row]] ?? 0) + 1;
  return { model, statuses: Object.fromEntries(Object.entries(statuses).sort(([, a], [, b]) => b - a)) };
}

/** Tests, scores and compares the forecasts of one series. The same forecasts and options always give the same result. */
export function scoreSeries(forecasts: DatedForecasts, options: ScoringOptions = {}): SeriesResult {
  const plan = planOf(forecasts, options);
  const rows = rowsInPeriod(forecasts, options);
  const period = selectRows(forecasts, rows);
  const tested = withoutOverlap(period);
  const results = levelResults(period, tested, plan);
  const comparisons = comparisonsOf(tested, plan);
  const verdict = verdictOf(results, comparisons);
  const failed = (method: string, level: number): boolean =>
    verdict.methods.some((judged) => judged.method === method && judged.failures.some((failure) => failure.level === level));
  const reachesEnd = rows.at(-1) === forecasts.loss.length - 1;
  const attribution = attributionOf(period);
  return {
    name: forecasts.name,
    horizon: forecasts.horizon,
    from: period.dates[0],
    to: period.dates[rows.length - 1],
    days: tested.loss.length,
    verdict,
    results: results.map((result) => ({ ...result, rejected: failed(result.method, result.level) })),
    comparisons,
    murphy: murphyDiagrams(tested),
    years: splitByYear(tested).map(([year, ofYear]) => yearResult(year, ofYear, plan)),
    next: (reachesEnd ? forecasts.methods : []).flatMap(({ method, next = [] }) =>
      next.map((at) => ({ method, level: at.level, var: amountOf(at.var), es: amountOf(at.es) })),
    ),
    fits: forecasts.fits.map((fits) => countStatuses(fits, rows)),
    notes: notesOf(forecasts, tested),
    ...(attribution && { attribution }),
  };
}

/** `red` and `amber` fail on that zone or worse, over all days or the latest 250; `reject` fails on the verdict. */
export function failsGate({ results }: SeriesResult, gate: Gate): boolean {
  if (gate === 'reject') return results.some(({ rejected }) => rejected);
  return results.some(({ zone, basel }) => [zone, basel.zone].some((found) => found === 'red' || found === gate));
}
