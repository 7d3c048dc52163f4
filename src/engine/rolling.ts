import { InputError } from '../errors.js';
import type { Forecasts } from '../forecasts.js';
import { ScaledLaw, type LossLaw } from '../tails/loss-law.js';
import type { Estimation } from '../volatility/fitter.js';
import { checkReturns, type Settings } from './options.js';
import { FitRecorder, MethodRecorder } from './recorders.js';
import { RollingWindow } from './rolling-window.js';
import { StrategyFault, type Strategy } from './strategy.js';

/** A strategy, and whether its one-day law is to be scaled by the square root of the horizon. */
export interface Method {
  readonly name: string;
  readonly strategy: Strategy;
  readonly squareRoot: boolean;
}

function forecast({ strategy, squareRoot }: Method, past: RollingWindow, horizon: number): LossLaw {
  past.horizon = squareRoot ? 1 : horizon;
  const law = strategy.forecast(past);
  const root = Math.sqrt(horizon);
  return squareRoot ? new ScaledLaw(law, 0, root, law.sigma && root * law.sigma) : law;
}

function estimationOn(day: number, { refit, search }: Settings): Estimation {
  if (day % refit !== 0) return 'keep';
  return refit === 1 ? search : 'fresh';
}

/** Forecasts every day that has a full window before it and a full horizon from it (none unless `backtest`), then the next day. */
export function roll(input: ArrayLike<number>, methods: readonly Method[], settings: Settings, backtest: boolean): Forecasts {
  const { window, horizon, expanding, levels, dates } = settings;
  const needed = backtest ? window + horizon : window;
  if (input.length < needed) {
    throw new InputError(
      `The series has ${input.length} returns and needs ${needed} for a window of ${window}. Give a longer history or a smaller --window.`,
    );
  }
  const returns = checkReturns(input).map((value) => (settings.side === 'short' ? 0 - value : value));
  const days = backtest ? returns.length - needed + 1 : 0;
  const loss = new Float64Array(days);
  const past = new RollingWindow(expanding ? returns.length : window, settings);
  const recorders = methods.map(({ name }) => new MethodRecorder(name, levels, days));
  const fitRecorders = new Map<string, FitRecorder>();

  for (let day = 0; day <= days; day++) {
    const isNext = day === days;
    const target = isNext ? returns.length : window + day;
    past.moveTo(
      returns.subarray(expanding ? 0 : target - window, target),
      dates?.[target - 1] ?? target,
      isNext ? 'fresh' : estimationOn(day, settings),
    );
    if (!isNext) for (let t = target; t < target + horizon; t++) loss[day] -= returns[t];
    for (let i = 0; i < methods.length; i++) {
      try {
        const law = forecast(methods[i], past, horizon);
        if (isNext) recorders[i].recordNext(law);
        else recorders[i].record(day, law, loss[day]);
      } catch (error) {
        if (!(error instanceof StrategyFault)) throw error;
        const when = isNext ? 'the day after the data' : (dates?.[target] ?? `return ${target + 1}`);
        throw new InputError(`Strategy "${methods[i].name}" failed on ${when}: ${error.message}`, { cause: error.cause });
      }
    }
    if (isNext && backtest) break;
    past.forEachFit((name, fit) => {
      if (!fitRecorders.has(name)) fitRecorders.set(name, new FitRecorder(name, Math.max(days, 1)));
      fitRecorders.get(name)!.record(day, fit);
    });
    if (day % 64 === 63 || day === days - 1) settings.onProgress?.(day + 1, days);
  }
  return {
    horizon,
    loss,
    methods: recorders.map((recorder) => recorder.finish()),
    fits: [...fitRecorders.values()].map(({ fits }) => fits),
  };
}
