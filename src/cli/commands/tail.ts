import type { Argv } from 'yargs';
import { inputOptions } from '../../core/options/input.js';
import { runOptions } from '../../core/options/run.js';
import { tailOptions } from '../../core/options/tail.js';
import { terminalText } from '../../core/writing/text.js';
import { displayOptions } from '../display.js';
import { optionsOf, withFlags, type Arguments } from '../flags.js';
import { showWarning, warn } from '../progress.js';

const Output = { out: { ...runOptions.out, otherwise: 'results/<name>-tail' }, ...displayOptions };

export const builder = (yargs: Argv): Argv =>
  withFlags(yargs, { Tail: tailOptions, Input: inputOptions, Output })
    .positional('file', { type: 'string', describe: 'Prices, returns, P&L or losses; dates may repeat or be absent' })
    .example('$0 tail datasets/danish.csv --threshold 10', '')
    .example('$0 tail datasets/bmw.csv --filter garch', '');

export async function handler(argv: Arguments): Promise<void> {
  const { out, json: asJson, verbose, ...options } = optionsOf(argv, { ...tailOptions, ...inputOptions, ...Output });
  const { runTail, renderTail } = await import('../work.js');
  const { name, description, run, workbench, json, page } = await runTail(String(argv.file), options, out);
  if (asJson) warn(description);
  run.warnings.forEach(showWarning);
  const written = `Report: ${page}, with tail.json beside it`;
  if (asJson) {
    console.log(json);
    return warn(written);
  }
  const hint = verbose ? [] : ['--verbose shows other thresholds, estimators and methods, and the checks.'];
  console.log([renderTail(name, workbench.analysis, { ...options, verbose, description }), '', ...hint, terminalText(written)].join('\n'));
}
