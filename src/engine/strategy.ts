import type { DayScale, EventDay } from '../core/data/events.js';
import { InputError, spell, type Wording } from '../core/errors.js';
import type { Random } from '../numerics/random.js';
import type { TailSettings } from '../extremes/evt-law.js';
import type { LossLaw } from '../laws/loss-law.js';
import type { QuantileRule } from '../laws/quantile-rule.js';
import type { Sample } from '../laws/sample.js';
import type { WindowFit } from '../volatility/fitting/fitter.js';
import type { VolatilityModel } from '../volatility/model.js';

/** A law for standardised losses, given their sample and the law that the filter was fitted with. */
export type ResidualLaw = (residuals: Sample, fitted: LossLaw, past: Past) => LossLaw;

/** All that a strategy may know: the window before the target day, and the run's settings. */
export interface Past extends TailSettings {
  /** Oldest first, with the sign already flipped for a short position. */
  readonly returns: Float64Array;
  /** Minus the returns. */
  readonly losses: Sample;
  /** The side that is held, which `returns` already allow for. */
  readonly side: 'long' | 'short';
  /** The days whose summed loss is to be forecast. */
  readonly horizon: number;
  /** How many residuals FHS resamples, if it is not to be exact. */
  readonly draws: number | undefined;
  /** How an empirical VaR is read from its sample, if not by type 7. */
  readonly quantileRule?: QuantileRule;
  /** A copy of a further column, a value for each of the returns; undefined if the input has none of that name. */
  column(name: string): Float64Array | undefined;
  /** The calendar over the window and the horizon; undefined if there is none. The target day is day `returns.length`. */
  readonly events: readonly EventDay[] | undefined;
  /**
   * The same past with these days' returns and ranges divided by their scales. Its laws multiply the days to come by theirs.
   * It may be given other returns than the window's. A strategy has one such past at a time.
   */
  scaled(scales: readonly DayScale[], returns?: ArrayLike<number>): Past;
  /** A fresh copy of the day's seeded stream. */
  random(): Random;
  /** What `estimate` gave on the last day of a refit, which without that option is today. Make the same calls in order every day. */
  kept<T>(estimate: () => T): T;
  /** The model on this window. Strategies that use the same filter and density share one fit. */
  fit(model: VolatilityModel): WindowFit;
  /** The law of the loss over the horizon, when residuals of this model follow this law. */
  filtered(model: VolatilityModel, law: ResidualLaw): LossLaw;
  /** The law of the loss over the horizon, when days are independent and their losses follow this law. It may be given other returns than the window's. */
  unfiltered(law: ResidualLaw, returns?: ArrayLike<number>): LossLaw;
}

export interface Strategy {
  readonly name: string;
  /** A few words by which a reader knows it. */
  readonly title?: string;
  /** One sentence. */
  readonly description?: string;
  /** The further columns that it cannot do without. Input that lacks one is refused before any fitting. */
  readonly columns?: readonly string[];
  /** Set when `forecast` honours `past.horizon`. Otherwise a longer horizon needs square-root scaling. */
  readonly multiDay?: boolean;
  forecast(past: Past): LossLaw;
}

/** A user's strategy threw or gave an impossible forecast. The engine adds its name and the date. */
export class StrategyFault extends Error {}

export function missingColumn(reader: string, column: string): InputError {
  if (column === 'rescaled') {
    return new InputError(
      (option) => `${reader} rescales each instrument of a portfolio. Give ${option('positions')}, or choose another method.`,
    );
  }
  const remedies: Record<string, Wording> = {
    measure: (option) => `Name an implied or realised volatility with ${option('measure')}`,
    range: 'Give prices with highs and lows',
  };
  const remedy = Object.hasOwn(remedies, column) ? remedies[column] : 'Add it';
  return new InputError(
    (option) => `${reader} needs the column "${column}", which the input lacks. ${spell(remedy, option)}, or choose another method.`,
  );
}
