import { basename, join, parse, resolve } from 'node:path';
import { DEFAULT_METHODS } from '../../strategies/index.js';
import { planOf } from '../backtest.js';
import { runBacktest } from '../book/run.js';
import type { BacktestSettings } from '../book/task.js';
import { resolveMethods, strategyFile } from '../book/user-strategies.js';
import type { Settings } from '../engine/options.js';
import { safeFileName } from '../store/layout.js';
import type { Shard } from '../store/manifest.js';
import { commandLine, FORMAT_VERSION, type RunInfo, type Setting } from '../store/run-info.js';
import { discardStaging } from '../store/staging.js';
import type { TableFormat } from '../store/tables.js';
import { VERSION } from '../store/version.js';
import { terminalText } from '../text.js';
import { conclude } from './conclude.js';
import { filesOf } from './config.js';
import { engineFlagsOf, flagsOf, strategyPathsOf, type Arguments } from './flags.js';
import { inputOptions } from './input-options.js';
import { bookProgress, clearProgress, dayProgress, warn, warnAboutInput } from './progress.js';
import { reportOptions, reportOptionsOf } from './report-options.js';
import { scoringOptionsOf } from './scoring-options.js';
import { selectSeries } from './select-series.js';

/** Every setting that shapes the results, by flag name. The engine's defaults are spelt out, so they outlive a change of default. */
function recordedSettings(
  argv: Arguments,
  engine: Settings,
  { scoring, strategies, engine: { methods } }: BacktestSettings,
): RunInfo['settings'] {
  const { window, refit, search, mean, side, estimator, draws, lambda, horizon, scaling, paths } = engine;
  const asGiven = [...Object.keys({ ...inputOptions, ...reportOptions }), 'weights', 'format'].map((flag) => [flag, argv[flag]]);
  const settings: Record<string, Setting | undefined> = {
    methods: (methods ?? DEFAULT_METHODS).join(),
    strategy: strategies.length > 0 ? strategies.map(({ file }) => file) : undefined,
    levels: engine.levels.join(),
    ...{
      window,
      expanding: engine.expanding || undefined,
      refit,
      search,
      mean,
      side,
      'tail-fraction': engine.tailFraction,
      estimator,
      draws,
      lambda,
    },
    ...(horizon > 1 ? { horizon, scaling, paths } : { horizon }),
    ...scoring,
    ...Object.fromEntries(asGiven),
    notes: argv.notes && basename(String(argv.notes)),
  };
  return Object.fromEntries(Object.entries(settings).filter((entry): entry is [string, Setting] => entry[1] !== undefined));
}

function defaultFolder(argv: Arguments, shard?: Shard): string {
  const files = filesOf(argv);
  const source = files.length === 1 ? parse(resolve(files[0])).name : 'book';
  const words = [source, argv.series, argv.weights && 'portfolio', shard && `shard-${shard.number}-of-${shard.count}`];
  return join(
    'results',
    words
      .filter(Boolean)
      .map((word) => safeFileName(String(word)))
      .join('-'),
  );
}

/** A book's main thread is free to hear a signal; a lone series keeps it busy, and is stopped the default way. */
function stopTidilyOnSignal(dir: string): void {
  for (const [signal, status] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const) {
    process.once(signal, () => {
      warn('Stopped. Run the same command with --resume to keep the finished series.');
      discardStaging(dir);
      process.exit(status);
    });
  }
}

export async function backtestCommand(argv: Arguments): Promise<void> {
  const { out, threads, shard, gate, ...display } = flagsOf(argv);
  const settings: BacktestSettings = {
    engine: engineFlagsOf(argv),
    scoring: scoringOptionsOf(argv),
    strategies: strategyPathsOf(argv).map((path) => ({ ...strategyFile(path), path })),
    resume: argv.resume === true,
  };
  const engine = planOf({ ...settings.engine, methods: await resolveMethods(settings.engine.methods, strategyPathsOf(argv)) }).settings;
  const { labels, candidates } = selectSeries(argv);
  const recorded = recordedSettings(argv, engine, settings);
  const command = commandLine(['backtest', ...labels], recorded);
  const run = { formatVersion: FORMAT_VERSION, version: VERSION, command, settings: recorded, seed: engine.seed, inputs: [], warnings: [] };
  const dir = out ?? defaultFolder(argv, shard);
  const plan = { dir, run, shard, reportOptions: await reportOptionsOf(argv), format: (argv.format ?? 'csv') as TableFormat };

  const outcome = await runBacktest(
    {
      ...{ plan, settings, threads, gate, onProgress: dayProgress, onSeries: bookProgress() },
      onBook: () => stopTidilyOnSignal(dir),
      onInput(input) {
        if (!display.json) console.log(terminalText(input.description));
        warnAboutInput(input, display.position);
      },
    },
    candidates,
  ).finally(clearProgress);
  if (settings.resume)
    warn(`${outcome.resumed} of ${outcome.summary.series.length + outcome.failures.length} series were already finished.`);
  await conclude(outcome, dir, display);
}
