import type { Argv } from 'yargs';
import { withoutDoubted } from '../../core/notices/doubts.js';
import { isSameKind } from '../../core/notices/notice.js';
import { positionNotices } from '../../core/notices/positions.js';
import { allOf, INSPECT } from '../../core/options/commands.js';
import { toggle } from '../../core/options/values.js';
import { jsonOption, optionsOf, withFlags, type Arguments } from '../flags.js';
import { showWarning } from '../progress.js';

const Output = { csv: { value: toggle, help: 'Print the clean series as date,value rows' }, json: jsonOption };

export const builder = (yargs: Argv): Argv =>
  withFlags(yargs, { ...INSPECT, Output })
    .positional('file', {
      type: 'string',
      describe: 'Any file that backtest reads, or - for standard input; with --positions, a folder too',
    })
    .nargs('file', 1)
    .conflicts('csv', ['json', 'positions'])
    .example('$0 inspect prices.xlsx --sheet Daily --csv', '')
    .example('$0 inspect prices.csv --positions statement.csv', '');

async function showHoldings(argv: Arguments): Promise<void> {
  const { publishedHoldings, renderHoldings, runHoldingsInspection } = await import('../work.js');
  const inspection = await runHoldingsInspection(String(argv.file), optionsOf(argv, allOf(INSPECT)));
  const { warnings } = inspection;
  // The screen has a table of its own for what is set aside.
  for (const warning of warnings) if (argv.json || !isSameKind(warning, positionNotices.setAside)) showWarning(warning);
  console.log(argv.json ? JSON.stringify(publishedHoldings(inspection), null, 2) : renderHoldings(inspection));
}

export async function handler(argv: Arguments): Promise<void> {
  if (argv.positions !== undefined) return showHoldings(argv);
  const options = optionsOf(argv, allOf(INSPECT));
  const { publishedInspection, renderInspection, runSeriesInspection, seriesRows } = await import('../work.js');
  const { series, inspection } = await runSeriesInspection(String(argv.file), options);
  const showsDoubts = !argv.csv && !argv.json;
  for (const warning of withoutDoubted(inspection.warnings, showsDoubts ? inspection.doubts : [])) showWarning(warning);
  if (argv.csv) console.log(['date,value', ...seriesRows(series).map(({ date, value }) => `${date},${value}`)].join('\n'));
  else console.log(argv.json ? JSON.stringify(publishedInspection(inspection), null, 2) : renderInspection(inspection, options.returns));
}
