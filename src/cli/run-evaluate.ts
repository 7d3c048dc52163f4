import { basename, join, parse, resolve } from 'node:path';
import { listFiles } from '../book/files.js';
import { InputError } from '../errors.js';
import type { EvaluateOptions } from '../evaluate/options.js';
import { runEvaluation } from '../evaluate/run.js';
import { safeFileName } from '../store/layout.js';
import { commandLine, FORMAT_VERSION, type RunInfo, type Setting } from '../store/run-info.js';
import type { TableFormat } from '../store/tables.js';
import { VERSION } from '../store/version.js';
import { terminalText } from '../text.js';
import { conclude } from './conclude.js';
import { filesOf } from './config.js';
import { evaluateOptions, layoutOptions } from './evaluate-options.js';
import { flagsOf, type Arguments } from './flags.js';
import { readOptionsOf } from './input-options.js';
import { bookProgress, clearProgress, warn } from './progress.js';
import { reportOptions, reportOptionsOf } from './report-options.js';
import { scoringOptionsOf } from './scoring-options.js';

const REPEATABLE = ['var', 'es', 'probability', 'sigma'];

function columnsOf(argv: Arguments): EvaluateOptions {
  const repeated = Object.keys(evaluateOptions).find((flag) => Array.isArray(argv[flag]) && !REPEATABLE.includes(flag));
  if (repeated) throw new InputError(`--${repeated} has more than one value. Give it once.`);
  const { pnl, loss, hypothetical, theoretical, varSign, lag, horizon, desk, series } = argv as EvaluateOptions;
  const lists = REPEATABLE.filter((flag) => argv[flag] !== undefined).map((flag) => [flag, [argv[flag]].flat().map(String)]);
  return { pnl, loss, hypothetical, theoretical, varSign, lag, horizon, desk, series, ...Object.fromEntries(lists) };
}

function recordedSettings(argv: Arguments): RunInfo['settings'] {
  const asGiven = [...Object.keys({ ...evaluateOptions, ...layoutOptions, ...reportOptions }), 'format'].map((flag) => [flag, argv[flag]]);
  const settings = { ...Object.fromEntries(asGiven), ...scoringOptionsOf(argv), notes: argv.notes && basename(String(argv.notes)) };
  return Object.fromEntries(Object.entries(settings).filter((entry): entry is [string, Setting] => entry[1] !== undefined));
}

function defaultFolder(paths: readonly string[], series: string | undefined): string {
  const words = [paths.length === 1 ? parse(resolve(paths[0])).name : 'desks', series];
  return join('results', safeFileName(words.filter(Boolean).join('-')));
}

export async function evaluateCommand(argv: Arguments): Promise<void> {
  const columns = columnsOf(argv);
  const { out, gate, ...display } = flagsOf(argv);
  const { files, labels } = listFiles(filesOf(argv));
  const scoring = scoringOptionsOf(argv);
  const settings = recordedSettings(argv);
  const command = commandLine(['evaluate', ...labels], settings);
  const run = { formatVersion: FORMAT_VERSION, version: VERSION, command, settings, seed: Number(argv.seed), inputs: [], warnings: [] };
  const dir = out ?? defaultFolder(filesOf(argv), columns.series);
  const plan = { dir, run, reportOptions: await reportOptionsOf(argv), format: (argv.format ?? 'csv') as TableFormat };
  const outcome = await runEvaluation(files, {
    ...{ plan, columns, scoring, gate, reading: readOptionsOf({ ...argv, series: undefined }), onSeries: bookProgress() },
    onInput(description, warnings) {
      if (!display.json) console.log(terminalText(description));
      for (const warning of warnings) warn(`Warning: ${warning}`);
    },
  }).finally(clearProgress);
  await conclude(outcome, dir, display);
}
