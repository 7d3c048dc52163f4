import { InputError } from '../errors.js';
import { seriesRows, statisticsOf, type Statistics } from '../input/inspection.js';
import { readSeries, type ReadOptions, type Series } from '../input/read.js';
import { toReturns } from '../input/returns.js';
import { terminalText } from '../text.js';
import { readOptionsOf } from './input-options.js';

/** The statistics of a price series' returns; or why it has none, which is worth a warning but no reason to hide the rest. */
function returnStatistics(series: Series, options: ReadOptions): { returns?: Statistics; warning?: string } {
  if (series.kind !== 'prices' || series.values.length < 2) return {};
  try {
    return { returns: statisticsOf(toReturns(series, options).returns) };
  } catch (error) {
    if (error instanceof InputError) return { warning: error.message };
    throw error;
  }
}

function statisticsLine(label: string, { minimum, maximum, mean, standardDeviation }: Statistics): string {
  const shown = (value: number | null): string => (value !== null && Number.isFinite(value) ? String(Number(value.toPrecision(6))) : 'n/a');
  return `${label}: minimum ${shown(minimum)}, maximum ${shown(maximum)}, mean ${shown(mean)}, standard deviation ${shown(standardDeviation)}`;
}

export async function inspectCommand(argv: Readonly<Record<string, unknown>>): Promise<void> {
  const options = readOptionsOf(argv);
  const series = await readSeries(String(argv.file), { ...options, repeatedDates: 'events' });
  const { name, kind, source, description, decisions = [] } = series;
  const { returns, warning } = returnStatistics(series, options);
  const warnings = warning ? [...series.warnings, warning] : series.warnings;
  const values = statisticsOf(series.values);
  for (const each of warnings) process.stderr.write(`Warning: ${each}\n`);
  if (argv.csv) {
    process.stdout.write(
      `date,value\n${seriesRows(series)
        .map(({ date, value }) => `${date},${value}\n`)
        .join('')}`,
    );
  } else if (argv.json) {
    process.stdout.write(`${JSON.stringify({ name, kind, source, description, decisions, values, returns, warnings }, null, 2)}\n`);
  } else {
    const width = Math.max(...decisions.map(({ choice }) => choice.length));
    const lines = [
      `${name}: ${description}`,
      '',
      ...decisions.map(({ flag, choice, reason }) => `  ${flag.padEnd(15)} ${choice.padEnd(width)}  ${reason}`),
      '',
      statisticsLine('Values', values),
      ...(returns ? [statisticsLine(`Returns (${options.returns ?? 'log'})`, returns)] : []),
    ];
    process.stdout.write(`${lines.map(terminalText).join('\n')}\n`);
  }
}
