// One long series on several threads, a group of methods each. A method's forecasts and tests do not depend on the other methods,
// whereas a cut in time would change where warm starts begin, and with them the last digits.
import { DEFAULT_METHODS } from '../../strategies/index.js';
import { settingsOf, type RollingOptions } from '../engine/options.js';
import { InputError } from '../errors.js';
import { scoreSeries } from '../scoring/score.js';
import { verdictOf } from '../scoring/verdict.js';
import type { ScoredSeries } from '../store/series-file.js';
import { backtestSeries } from './backtest-series.js';
import type { SeriesInput } from './members.js';
import type { BacktestSettings } from './task.js';

/** Below this many window days and simulated steps per method, starting threads and repeating shared fits costs more than it saves. */
const WORK_THAT_PAYS = 5e7;
const POLL_MILLISECONDS = 100;

export interface GroupTask extends Pick<BacktestSettings, 'engine' | 'scoring'> {
  readonly input: SeriesInput;
  /** Shared with the main thread: the days done, and the days in all. */
  readonly progress: Int32Array;
}

/** The methods of each thread, in order. A single group means that a split does not pay. */
export function methodGroups(length: number, { engine, strategies }: BacktestSettings, threads: number): (readonly string[])[] {
  const methods = [...new Set(engine.methods ?? DEFAULT_METHODS)];
  const { window, expanding, horizon, scaling, paths } = settingsOf(engine);
  const perDay = (expanding ? (window + length) / 2 : window) + (horizon > 1 && scaling === 'simulate' ? paths * horizon : 0);
  // A user's strategy may fit a shared model on some days only, so its results can depend on its company.
  const count = strategies.length === 0 && (length - window) * perDay >= WORK_THAT_PAYS ? Math.min(threads, methods.length) : 1;
  const edge = (group: number): number => Math.ceil((group * methods.length) / count);
  return Array.from({ length: count }, (_, group) => methods.slice(edge(group), edge(group + 1)));
}

/** Runs on a worker, and returns only what can be sent back. */
export function backtestGroup({ input, engine, scoring, progress }: GroupTask): ScoredSeries | { badInput: string } {
  try {
    const onProgress = (done: number, total: number): void => progress.set([done, total]);
    const { result, forecasts } = backtestSeries(input, { ...engine, onProgress }, { ...scoring, benchmark: undefined });
    return { result, forecasts: { ...forecasts, methods: forecasts.methods.map((method) => ({ ...method, tailQuantile: undefined })) } };
  } catch (error) {
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}

/** The tests come from the groups, which had each day's whole law. The comparisons need all methods together. */
function joinGroups(groups: readonly ScoredSeries[], scoring: BacktestSettings['scoring']): ScoredSeries {
  const fits = new Map(groups.flatMap((group) => group.forecasts.fits).map((fit) => [fit.model, fit]));
  const forecasts = { ...groups[0].forecasts, methods: groups.flatMap((group) => group.forecasts.methods), fits: [...fits.values()] };
  const results = groups.flatMap((group) => group.result.results);
  const together = scoreSeries(forecasts, scoring);
  return { result: { ...together, results, verdict: verdictOf(results, together.comparisons) }, forecasts };
}

export async function backtestInGroups(
  input: SeriesInput,
  { engine, scoring }: BacktestSettings,
  groups: readonly (readonly string[])[],
  onProgress: RollingOptions['onProgress'],
): Promise<ScoredSeries> {
  const pool = (await import('./pool.js')).openPool(groups.length);
  const counters = groups.map(() => new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)));
  const timer = setInterval(() => {
    const [done, total] = counters.reduce((slowest, counter) => (counter[0] < slowest[0] ? counter : slowest));
    if (total > 0) onProgress?.(done, total);
  }, POLL_MILLISECONDS);
  const runGroup = async (methods: readonly string[], group: number): Promise<ScoredSeries> => {
    const task: GroupTask = { input, engine: { ...engine, methods }, scoring, progress: counters[group] };
    const outcome: ReturnType<typeof backtestGroup> = await pool.run(task, { name: 'backtestGroup' });
    if ('badInput' in outcome) throw new InputError(outcome.badInput);
    return outcome;
  };
  try {
    return joinGroups(await Promise.all(groups.map(runGroup)), scoring);
  } finally {
    clearInterval(timer);
    await pool.destroy();
  }
}
