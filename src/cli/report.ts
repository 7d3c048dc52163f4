import type { CommandModule } from 'yargs';
import { reportOptions } from './report-options.js';

export const command: CommandModule = {
  command: 'report <dir>',
  describe: 'Render saved results as HTML, PDF, Excel or Markdown',
  builder: (yargs) =>
    yargs.positional('dir', { type: 'string', describe: 'The --out folder of backtest or evaluate' }).options({
      format: { type: 'string', requiresArg: true, default: 'html', describe: 'Any of html,pdf,xlsx,md' },
      'as-of': { type: 'string', requiresArg: true, describe: 'Report as at this past date' },
      level: { type: 'string', requiresArg: true, describe: 'The level to lead with', defaultDescription: 'the nearest to 0.99' },
      series: { type: 'string', requiresArg: true, describe: 'In a book, report only this series' },
      font: { type: 'string', requiresArg: true, describe: 'TTF, OTF or TTC file for the PDF to use first' },
      ...reportOptions,
    }),
  handler: async (argv) => (await import('./run-report.js')).runReport(argv),
};
