import { planOf } from '../backtest.js';
import { forecastSeries, type SeriesForecast } from '../book/forecast.js';
import { resolveMethods, strategyFile } from '../book/user-strategies.js';
import { InputError } from '../errors.js';
import { amountOf } from '../scoring/scores.js';
import { levelText } from '../levels.js';
import { toJson } from '../store/json.js';
import { FORMAT_VERSION, type InputFile } from '../store/run-info.js';
import { VERSION } from '../store/version.js';
import { terminalText } from '../text.js';
import { engineFlagsOf, flagsOf, strategyPathsOf, type Arguments } from './flags.js';
import { warn, warnAboutInput } from './progress.js';
import { selectSeries } from './select-series.js';
import { amountText, paint, paragraph, table } from './terminal-table.js';

function renderForecast({ name, after, horizon, next, intervals, notes }: SeriesForecast, position: number | undefined): string {
  const amount = (value: number): string => amountText(amountOf(value * (position ?? 1)));
  const range = (ends: readonly number[]): string => ends.map(amount).join(' to ');
  const levels = [...new Set(next.map(({ level }) => level))].map(levelText);
  const rows = [...new Set(next.map(({ method }) => method))].map((method) => [
    method,
    ...next.filter((at) => at.method === method).flatMap((at) => [amount(at.var), amount(at.es)]),
  ]);
  const period = horizon === 1 ? 'the day' : `the ${horizon} days`;
  const unit = position === undefined ? "in the input's unit" : `on a position of ${position.toLocaleString('en-US')}`;
  const ranges = intervals?.levels.map((at) => [levelText(at.level), range(at.varInterval), range(at.esInterval)]) ?? [];
  return [
    paint(terminalText(`${name}: loss for ${period} after ${after}, ${unit}`), 'bold'),
    ...table([['Method', ...levels.flatMap((level) => [`VaR ${level}`, `ES ${level}`])], ...rows]),
    ...(intervals && ranges.length > 0 ? ['', ...table([['garch-evt', 'VaR', 'ES'], ...ranges]), ...paragraph(intervals.covers)] : []),
    ...notes.flatMap(paragraph),
  ].join('\n');
}

const withMoney = (forecast: SeriesForecast, position: number): object => ({
  ...forecast,
  next: forecast.next.map((at) => ({ ...at, varAmount: at.var * position, esAmount: at.es * position })),
});

export async function forecastCommand(argv: Arguments): Promise<void> {
  const { json, position } = flagsOf(argv);
  const engine = engineFlagsOf(argv);
  const strategies = strategyPathsOf(argv);
  const inputs = new Map<string, InputFile>(strategies.map(strategyFile).map((input) => [input.file, input]));
  const { settings } = planOf({ ...engine, methods: await resolveMethods(engine.methods, strategies) });
  const series: object[] = [];
  const failures: { name: string; error: string }[] = [];
  for await (const { name, prepare } of selectSeries(argv).candidates) {
    try {
      const input = prepare();
      warnAboutInput(input, position);
      const forecast = forecastSeries(input, { ...engine, methods: await resolveMethods(engine.methods, strategies, name) });
      if (!json) console.log(`${series.length > 0 ? '\n' : ''}${terminalText(input.description)}\n${renderForecast(forecast, position)}`);
      series.push(position === undefined ? forecast : withMoney(forecast, position));
      for (const file of input.inputs) inputs.set(file.file, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({ name, error: error.message });
    }
  }
  if (series.length === 0 && failures.length === 1) throw new InputError(failures[0].error);
  for (const { name, error } of failures) warn(`Failed: ${name}: ${error}`);
  const run = { formatVersion: FORMAT_VERSION, version: VERSION, settings, position, inputs: [...inputs.values()] };
  if (json) console.log(toJson({ ...run, series, failures }));
  if (failures.length > 0) process.exitCode = 2;
}
