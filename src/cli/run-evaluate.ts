import { listFiles } from '../book/files.js';
import { deskCandidates } from '../evaluate/candidates.js';
import { checkOptions, type EvaluateOptions } from '../evaluate/options.js';
import { filesOf } from './config.js';
import { evaluateOptions, layoutOptions } from './evaluate-options.js';
import { refuseRepeats, type Arguments } from './flags.js';
import { readOptionsOf } from './input-options.js';
import { warn } from './progress.js';
import { asGiven, runBookCommand } from './run-book.js';
import { scoringOptionsOf } from './scoring-options.js';

const REPEATABLE = ['var', 'es', 'probability', 'sigma'];

function columnsOf(argv: Arguments): EvaluateOptions {
  refuseRepeats(argv, Object.keys(evaluateOptions), REPEATABLE);
  const { pnl, loss, hypothetical, theoretical, varSign, lag, horizon, desk, series } = argv as EvaluateOptions;
  const lists = REPEATABLE.filter((flag) => argv[flag] !== undefined).map((flag) => [flag, [argv[flag]].flat().map(String)]);
  return { pnl, loss, hypothetical, theoretical, varSign, lag, horizon, desk, series, ...Object.fromEntries(lists) };
}

export async function evaluateCommand(argv: Arguments): Promise<void> {
  const columns = columnsOf(argv);
  checkOptions(columns);
  const { files, labels } = listFiles(filesOf(argv));
  const scoring = scoringOptionsOf(argv);
  await runBookCommand(argv, {
    words: ['evaluate', ...labels],
    settings: { ...asGiven(argv, Object.keys({ ...evaluateOptions, ...layoutOptions })), ...scoring },
    candidates: deskCandidates(files, readOptionsOf({ ...argv, series: undefined }), columns),
    jobOf: ({ inputs, warnings, forecasts }) => ({ inputs, warnings, work: { forecasts, scoring } }),
    warnAbout: ({ warnings }) => warnings.forEach((warning) => warn(`Warning: ${warning}`)),
  });
}
