import { DEFAULT_METHODS } from '../../strategies/index.js';
import { planOf } from '../backtest.js';
import type { BacktestSettings } from '../book/task.js';
import { resolveMethods, strategyFile } from '../book/user-strategies.js';
import type { Settings } from '../engine/options.js';
import { engineFlagsOf, flagsOf, strategyPathsOf, type Arguments } from './flags.js';
import { inputOptions } from './input-options.js';
import { warnAboutInput } from './progress.js';
import { asGiven, runBookCommand } from './run-book.js';
import { scoringOptionsOf } from './scoring-options.js';
import { selectSeries } from './select-series.js';

/** The engine's defaults are spelt out, so that a recorded command outlives a change of default. */
function recordedSettings(
  argv: Arguments,
  engine: Settings,
  { scoring, strategies, engine: { methods } }: BacktestSettings,
): Record<string, unknown> {
  const { window, refit, search, mean, side, estimator, draws, lambda, horizon, scaling, paths } = engine;
  return {
    methods: (methods ?? DEFAULT_METHODS).join(),
    strategy: strategies.length > 0 ? strategies.map(({ file }) => file) : undefined,
    levels: engine.levels.join(),
    ...{ window, expanding: engine.expanding || undefined, refit, search, mean, side },
    ...{ 'tail-fraction': engine.tailFraction, estimator, draws, lambda },
    ...(horizon > 1 ? { horizon, scaling, paths } : { horizon }),
    ...scoring,
    ...asGiven(argv, [...Object.keys(inputOptions), 'weights']),
  };
}

export async function backtestCommand(argv: Arguments): Promise<void> {
  // A repeated flag is named as such before the engine meets its values.
  flagsOf(argv);
  const settings: BacktestSettings = {
    engine: engineFlagsOf(argv),
    scoring: scoringOptionsOf(argv),
    strategies: strategyPathsOf(argv).map((path) => ({ ...strategyFile(path), path })),
  };
  const engine = planOf({ ...settings.engine, methods: await resolveMethods(settings.engine.methods, strategyPathsOf(argv)) }).settings;
  const { labels, candidates } = selectSeries(argv);
  const modules = settings.strategies.map(({ file, sha256 }) => ({ file, sha256 }));
  await runBookCommand(argv, {
    words: ['backtest', ...labels],
    settings: recordedSettings(argv, engine, settings),
    candidates,
    jobOf: (input) => ({ inputs: [...input.inputs, ...modules], warnings: input.warnings, work: { input, settings } }),
    warnAbout: warnAboutInput,
  });
}
