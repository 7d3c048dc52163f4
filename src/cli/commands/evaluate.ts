import type { Argv } from 'yargs';
import { asFlag, flagNameOf, InputError } from '../../core/errors.js';
import { allOf, EVALUATE } from '../../core/options/commands.js';
import { commandLineWith } from '../../core/run-info.js';
import { displayOptions } from '../display.js';
import { filesOf, optionsOf, withFilesAndFlags, type Arguments } from '../flags.js';

export const builder = (yargs: Argv): Argv =>
  withFilesAndFlags(yargs, { ...EVALUATE, Output: displayOptions })
    .example('$0 evaluate desk.csv --pnl pnl --var var99@0.99', '')
    .example('$0 evaluate results/sp500/forecasts.csv', '');

/** A refusal that has likely answers ends in the command as it was typed, with those added. */
async function withCommandToRun(error: unknown): Promise<unknown> {
  const { OpenQuestions } = await import('../work.js');
  if (!(error instanceof OpenQuestions) || !error.answers) return error;
  const flags = Object.fromEntries(Object.entries(error.answers).map(([key, answer]) => [flagNameOf(key), answer]));
  const level = 'var' in flags ? ', with your own level after the @' : '';
  return new InputError(
    `${error.spelt(asFlag)}\nIf this is what the file holds, run it${level}:\n  ${commandLineWith(process.argv.slice(2), flags)}`,
  );
}

export async function handler(argv: Arguments): Promise<void> {
  const options = optionsOf(argv, allOf(EVALUATE));
  const { runEvaluation, showRun } = await import('../work.js');
  await showRun(runEvaluation, filesOf(argv), options, optionsOf(argv, displayOptions)).catch(async (error: unknown) => {
    throw await withCommandToRun(error);
  });
}
