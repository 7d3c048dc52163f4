import { defaultMethods } from '../../strategies/index.js';
import { calendarNotices } from '../core/notices/events.js';
import { flowNotices } from '../core/notices/fund.js';
import { instrumentNotices } from '../core/notices/instruments.js';
import { about, messagesOf, type Notice } from '../core/notices/notice.js';
import { publishedDoubts } from '../core/notices/doubts.js';
import { checkOptions } from '../core/options/schema.js';
import { distinctInputs, FORMAT_VERSION, type InputFile, type RunInfo } from '../core/run-info.js';
import { VERSION } from '../core/version.generated.js';
import { toJson } from '../core/writing/json.js';
import type { Settings } from '../engine/settings.js';
import { forecastOptions, type ForecastOptions } from '../forecasting/options.js';
import { planOf, withStrategies } from '../forecasting/plan.js';
import { eachSubject, failureOf, rosterOf, type Place } from '../pipeline/each-subject.js';
import { forecastSubject } from '../pipeline/forecast-subject.js';
import { subjectsToForecast } from '../pipeline/study.js';
import { usualMethodsOf, type Subject, type SubjectToForecast } from '../pipeline/subject.js';
import { withScenarioHorizon } from '../portfolio/vectors/horizon.js';
import type { BookSummary } from '../scoring/book.js';
import type { Failure } from '../store/run-index.js';
import type { SeriesForecast } from '../workbench/next-forecast.js';
import { documentAt, inputsOf, type Input } from './files.js';
import { loadStrategies, strategyModule } from './user-strategies.js';

/** As JSON holds it: a figure that is unavailable is null, and an infinite one is "Infinity". */
type AsJson<T> = T extends object ? { readonly [Key in keyof T]: Key extends Figure ? number | 'Infinity' | null : AsJson<T[Key]> } : T;
type Figure = 'var' | 'es' | 'varAmount' | 'esAmount';

export interface ForecastResult extends Pick<RunInfo, 'formatVersion' | 'version' | 'inputs'>, Pick<BookSummary, 'failures'> {
  readonly settings: Settings;
  readonly position?: number;
  readonly series: readonly AsJson<SeriesForecast>[];
  /** What the reader skipped, assumed or found odd. In a book, each begins with its series' name. */
  readonly warnings: readonly string[];
}

/** Warnings that stand in the series' notes too: a calendar, a contract or a column may not have been read as it was meant. */
const NOTED_WARNINGS: readonly string[] = [
  calendarNotices.noneMatches.code,
  instrumentNotices.quotedPerHundred.code,
  flowNotices.asSeries.code,
];

export interface ForecastListeners {
  onSubject?(subject: Subject): void;
  onForecast?(forecast: SeriesForecast, subject: Subject): void;
  onFailure?(failure: Pick<Failure, 'name' | 'error' | 'badInput'>): void;
}

export async function runForecast(input: Input, given: ForecastOptions, listeners: ForecastListeners = {}): Promise<ForecastResult> {
  const options = withScenarioHorizon(checkOptions(forecastOptions, given) as ForecastOptions);
  const modules = (options.strategy ?? []).map(strategyModule);
  const optionsFor = async (name?: string, usual: readonly string[] = defaultMethods([])): Promise<ForecastOptions> => ({
    ...options,
    methods: withStrategies(options.methods ?? usual, await loadStrategies(modules, name)),
  });
  const { settings } = planOf(await optionsFor());
  const inputs: InputFile[] = modules.flatMap((module) => module.inputs);
  const series: SeriesForecast[] = [];
  const failures: { name: string; error: string }[] = [];
  const warnings: Notice[] = [];
  async function run(subject: SubjectToForecast, { name }: Place): Promise<SeriesForecast> {
    listeners.onSubject?.(subject);
    return forecastSubject(subject, await optionsFor(name, usualMethodsOf(subject)));
  }
  const isVectorAlone = options.scenarios !== undefined && Array.isArray(input) && input.length === 0;
  const files = isVectorAlone ? { documents: [], labels: [], open: documentAt } : inputsOf(input);
  const roster = await rosterOf(subjectsToForecast(files, options, 'forecast'));
  for await (const ended of eachSubject(roster, { capacity: 1, run }, options.signal)) {
    for (const warning of ended.subject?.warnings ?? []) warnings.push(roster.isBook ? about(ended.name, warning) : warning);
    if ('error' in ended) {
      const { error, badInput } = failureOf(ended.error);
      failures.push({ name: ended.name, error });
      listeners.onFailure?.({ name: ended.name, error, badInput });
    } else {
      listeners.onForecast?.(ended.result, ended.subject);
      const misfits = ended.subject.warnings.filter(({ code }) => NOTED_WARNINGS.includes(code));
      series.push({
        ...ended.result,
        notes: [...ended.result.notes, ...messagesOf(misfits)],
        doubts: publishedDoubts(ended.result.doubts),
      });
      inputs.push(...ended.subject.inputs);
    }
    options.onProgress?.({ counting: 'series', done: ended.index + 1, series: ended.name });
  }
  const window = new Set(series.map((each) => each.window)).size === 1 ? series[0].window : settings.window;
  const record = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    settings: { ...settings, window },
    position: options.position,
    inputs: distinctInputs(inputs),
  };
  return JSON.parse(toJson({ ...record, series, failures, warnings: messagesOf(warnings) }));
}

/**
 * The next day's VaR and ES, as `forecast --json` prints them. With `scenarios`, the input may be `[]`.
 * @example const { series } = await forecast('prices.csv', { position: 1e6 });
 */
export const forecast = (input: Input, options: ForecastOptions = {}): Promise<ForecastResult> => runForecast(input, options);
