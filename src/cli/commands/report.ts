import type { Argv } from 'yargs';
import { reportFileOptions } from '../../core/options/report.js';
import { withDefaults } from '../../core/options/schema.js';
import { terminalText } from '../../core/writing/text.js';
import { optionsOf, withFlags, type Arguments } from '../flags.js';
import { showWarning, warn } from '../progress.js';

export const builder = (yargs: Argv): Argv =>
  withFlags(yargs, { Report: reportFileOptions }).positional('dir', {
    type: 'string',
    describe: 'The --out folder of backtest or evaluate',
  });

export async function handler(argv: Arguments): Promise<void> {
  const options = withDefaults(reportFileOptions, optionsOf(argv, reportFileOptions));
  const { writeReports } = await import('../work.js');
  await writeReports(String(argv.dir), options, {
    onWritten: (path) => console.log(terminalText(path)),
    onWarning: showWarning,
    onFailure(name, error) {
      warn(`Failed: ${name}: ${error}`);
      process.exitCode = 2;
    },
  });
}
