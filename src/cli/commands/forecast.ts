import type { Argv } from 'yargs';
import { allOf, FORECAST } from '../../core/options/commands.js';
import { toJson } from '../../core/writing/json.js';
import type { ForecastOptions } from '../../forecasting/options.js';
import type { ShownForecast } from '../../report/terminal/forecast.js';
import type { Failure } from '../../store/run-index.js';
import { displayOptions } from '../display.js';
import { failureStatus } from '../exit-status.js';
import { filesOf, optionsOf, withFilesAndFlags, type Arguments } from '../flags.js';
import { tellRepeats, warn, warnAboutSubject } from '../progress.js';

export const builder = (yargs: Argv): Argv =>
  withFilesAndFlags(yargs, { ...FORECAST, Output: displayOptions }).example('$0 forecast prices.csv --position 1m', '');

export async function handler(argv: Arguments): Promise<void> {
  const options = optionsOf(argv, allOf(FORECAST)) as ForecastOptions;
  const { runForecast, renderForecasts } = await import('../work.js');
  const { json, verbose } = optionsOf(argv, displayOptions);
  const shown: ShownForecast[] = [];
  const failures: Pick<Failure, 'badInput'>[] = [];
  const result = await runForecast(filesOf(argv), options, {
    onSubject: (subject) => warnAboutSubject(subject, json),
    onFailure: (failure) => failures.push(failure),
    onForecast: (forecast, { description }) => shown.push({ forecast, description }),
  });
  tellRepeats();
  for (const { name, error } of result.failures) warn(`Failed: ${name}: ${error}`);
  const screen = {
    verbose,
    namesMethods: (options.methods ?? options.strategy) !== undefined,
    namesLevels: options.levels !== undefined,
    hasStrategy: options.strategy !== undefined,
    isPortfolio: (options.positions ?? options.scenarios) !== undefined,
  };
  if (json) console.log(toJson(result));
  else if (shown.length > 0) console.log(renderForecasts(shown, screen));
  if (failures.length > 0) process.exitCode = failureStatus(failures);
}
