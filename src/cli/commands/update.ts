import { join } from 'node:path';
import type { Argv } from 'yargs';
import { allOf } from '../../core/options/commands.js';
import { UPDATE } from '../../core/options/update.js';
import { toJson } from '../../core/writing/json.js';
import { terminalText } from '../../core/writing/text.js';
import type { UpdateOptions } from '../../run/update/update.js';
import { REPORT_FILE } from '../../store/layout.js';
import { displayOptions } from '../display.js';
import { failureStatus } from '../exit-status.js';
import { filesOf, optionsOf, withFilesAndFlags, type Arguments } from '../flags.js';
import { clearProgress, showProgress, showWarning, tellRepeats, warn, warnOnce } from '../progress.js';

const display = { ...displayOptions, verbose: { ...displayOptions.verbose, help: 'Show the changes of every method and series' } };

export const builder = (yargs: Argv): Argv =>
  withFilesAndFlags(yargs, { ...UPDATE, Output: display })
    .positional('dir', { type: 'string', describe: 'The --out folder of backtest or evaluate, which fixes every setting' })
    .example('$0 update results/desk prices.csv --fail-on exception', '')
    .example('$0 update results/fund prices/ --positions statement.csv', '');

export async function handler(argv: Arguments): Promise<void> {
  const options = optionsOf(argv, allOf(UPDATE)) as UpdateOptions;
  const { json, verbose } = optionsOf(argv, display);
  const dir = String(argv.dir);
  const { runUpdate, updatedRunOf, renderChanges, warnAboutStale } = await import('../work.js');
  const running = runUpdate(dir, filesOf(argv), { ...options, onProgress: showProgress }, { onWarning: showWarning });
  const outcome = await running.finally(clearProgress);
  const { book, failures } = outcome.manifest;
  // A new exception trips the gate only once, so nothing may hide it.
  process.exitCode = outcome.failsGate ? 3 : failures.length > 0 ? failureStatus(failures) : 0;
  for (const { result, changes } of outcome.updates) {
    for (const text of changes.warnings) warnOnce(text, book ? result.name : undefined);
  }
  tellRepeats();
  for (const { name, error } of failures) warn(`Failed: ${name}: ${error}`);
  warnAboutStale(outcome.staleReports);
  if (json) return console.log(toJson(updatedRunOf(outcome).result));
  console.log(renderChanges(outcome.manifest.run, outcome.updates, verbose));
  console.log(`\nReport: ${terminalText(join(dir, REPORT_FILE))}`);
}
