import type { Forecasts } from '../core/data/forecasts.js';
import type { DayWindow } from '../core/data/source.js';
import { InputError } from '../core/errors.js';
import type { Steps } from '../core/steps.js';
import { ScaledLaw } from '../laws/derived-laws.js';
import type { LossLaw } from '../laws/loss-law.js';
import type { Estimation } from '../volatility/fitting/fitter.js';
import { FitRecorder, MethodRecorder } from './recorders.js';
import { RollingWindow } from './rolling-window.js';
import type { CompoundingSource } from './series-source.js';
import type { Settings } from './settings.js';
import { missingColumn, StrategyFault, type Strategy } from './strategy.js';

/** A strategy, and whether its one-day law is to be scaled by the square root of the horizon. */
export interface Method {
  readonly name: string;
  readonly strategy: Strategy;
  readonly squareRoot: boolean;
}

function forecast({ name, strategy, squareRoot }: Method, past: RollingWindow, horizon: number): LossLaw {
  past.serve(name, squareRoot ? 1 : horizon);
  const law = strategy.forecast(past);
  const root = Math.sqrt(horizon);
  return squareRoot ? new ScaledLaw(law, 0, root, law.sigma && root * law.sigma) : law;
}

function estimationOn(day: number, { refit, search }: Settings): Estimation {
  if (day % refit !== 0) return 'keep';
  return refit === 1 ? search : 'fresh';
}

/**
 * Defined if the day after the data falls between refits, so that a longer backtest would keep its estimates there. Over a horizon the
 * last refit may fall on a day whose loss has not ended: `refitBack` days before.
 */
function betweenRefits(source: CompoundingSource, { refit, horizon }: Settings): { refitBack?: number } | undefined {
  const sinceRefit = (source.days + horizon - 1) % refit;
  if (source.days === 0 || sinceRefit === 0) return undefined;
  if (sinceRefit >= horizon) return {};
  return source.windowBack ? { refitBack: sinceRefit } : undefined;
}

/** The source without its first days. */
export function skipping(days: number, source: CompoundingSource): CompoundingSource {
  if (days === 0) return source;
  return {
    ...source,
    days: source.days - days,
    windowOn: (day) => source.windowOn(days + day),
    lossOn: (day) => source.lossOn(days + day),
    nameOf: (day) => source.nameOf(days + day),
  };
}

function requireColumns(methods: readonly Method[], window: DayWindow): void {
  for (const { name, strategy } of methods) {
    const missing = strategy.columns?.find((column) => window.column(column) === undefined);
    if (missing !== undefined) throw missingColumn(`Method "${name}"`, missing);
  }
}

/** Days between reports of progress. */
const DAYS_PER_STEP = 64;

/** Forecasts every day of the source, then the day after them. */
export function* roll(source: CompoundingSource, methods: readonly Method[], settings: Settings): Steps<Forecasts> {
  const { horizon, levels } = settings;
  const { days } = source;
  const loss = new Float64Array(days);
  const past = new RollingWindow(source.capacity, settings, source.compounding ?? 0);
  const recorders = methods.map(({ name }) => new MethodRecorder(name, levels, days));
  const fitRecorders = new Map<string, FitRecorder>();
  const between = betweenRefits(source, settings);

  function forecastEach(day: number, take: (recorder: MethodRecorder, law: LossLaw) => void): void {
    for (let i = 0; i < methods.length; i++) {
      try {
        take(recorders[i], forecast(methods[i], past, horizon));
      } catch (error) {
        if (!(error instanceof StrategyFault)) throw error;
        const when = day === days ? 'the day after the data' : source.nameOf(day);
        throw new InputError(`Strategy "${methods[i].name}" failed on ${when}: ${error.message}`, { cause: error.cause });
      }
    }
  }

  function forecastNextRow(refitBack?: number): void {
    if (refitBack !== undefined) {
      past.moveTo(source.windowBack!(refitBack), 'fresh');
      forecastEach(days, () => undefined);
    }
    past.moveTo(source.windowOn(days), 'keep');
    forecastEach(days, (recorder, law) => recorder.recordNextRow(law));
  }

  for (let day = 0; day < days + Number(source.hasNext); day++) {
    const isNext = day === days;
    if (isNext && between && past.keepsEstimates) forecastNextRow(between.refitBack);
    const window = source.windowOn(day);
    if (day === 0) requireColumns(methods, window);
    past.moveTo(window, isNext ? 'fresh' : estimationOn(day, settings));
    if (!isNext) loss[day] = source.lossOn(day);
    forecastEach(day, (recorder, law) => (isNext ? recorder.recordNext(law) : recorder.record(day, law, loss[day])));
    // A backtest records the fits of the days that it scores.
    if (isNext && days > 0) break;
    past.forEachFit((name, fit) => {
      if (!fitRecorders.has(name)) fitRecorders.set(name, new FitRecorder(name, Math.max(days, 1)));
      fitRecorders.get(name)!.record(day, fit);
    });
    if (!isNext && ((day + 1) % DAYS_PER_STEP === 0 || day === days - 1)) yield { done: day + 1, total: days };
  }
  past.close();
  return {
    horizon,
    loss,
    methods: recorders.map((recorder) => recorder.finish()),
    fits: [...fitRecorders.values()].map(({ fits }) => fits),
  };
}
