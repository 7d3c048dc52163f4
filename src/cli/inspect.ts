import type { CommandModule } from 'yargs';
import { inputOptions } from './input-options.js';

export const command: CommandModule = {
  command: 'inspect <file>',
  describe: 'Show how a file is read, and why',
  builder: (yargs) =>
    yargs
      .positional('file', { type: 'string', describe: 'CSV or other text, .xlsx, JSON, Parquet, .gz, or - for standard input' })
      .nargs('file', 1)
      .options({
        ...inputOptions,
        csv: { type: 'boolean', describe: 'Print the clean series as date,value rows' },
        json: { type: 'boolean', describe: 'Print the decisions and statistics as JSON' },
      })
      .conflicts('csv', 'json')
      .example('$0 inspect prices.xlsx --sheet Daily --csv', ''),
  handler: async (argv) => (await import('./run-inspect.js')).inspectCommand(argv),
};
