import { InputError } from '../errors.js';
import type { Blocks } from '../tails/block-maxima.js';
import { DEFAULT_RULE, THRESHOLD_RULES, type Estimator, type ThresholdRule } from '../tails/choices.js';
import { FEWEST_EXCEEDANCES } from '../tails/exceedances.js';
import type { Mean } from '../volatility/model.js';

export interface TailOptions {
  /** Give this or `tailFraction`; with neither, `rule` chooses. */
  readonly threshold?: number;
  readonly tailFraction?: number;
  readonly rule?: ThresholdRule;
  readonly estimator?: Estimator;
  readonly filter?: 'none' | 'garch';
  /** The filter's mean. */
  readonly mean?: Mean;
  readonly levels?: readonly number[];
  /** Losses whose chance of being exceeded is wanted. */
  readonly amounts?: readonly number[];
  readonly blocks?: Blocks;
  /** The period of the worst loss. Default 250 observations or 365 calendar days. */
  readonly days?: number;
  /** Values under the threshold that end a cluster. Default 5. */
  readonly run?: number;
  readonly seed?: number;
  /** ISO dates in order, one per loss. They may repeat. */
  readonly dates?: readonly string[];
}

export type WorkbenchSettings = TailOptions &
  Required<Pick<TailOptions, 'rule' | 'estimator' | 'filter' | 'levels' | 'amounts' | 'run' | 'seed'>>;

export function requireThat(holds: boolean, flag: string, value: unknown, wanted: string): void {
  if (!holds) throw new InputError(`--${flag} ${Number.isNaN(value) ? 'is not a number' : `has ${value}`}. Give ${wanted}.`);
}

export function checkLevels(levels: readonly number[]): number[] {
  requireThat(levels.length > 0, 'levels', 'no level', 'at least one, such as 0.99');
  for (const level of levels) requireThat(level > 0 && level < 1, 'levels', level, 'numbers between 0 and 1, such as 0.99');
  return [...new Set(levels)].sort((a, b) => a - b);
}

export const checkSeed = (seed: number): void =>
  requireThat(Number.isSafeInteger(seed) && seed >= 0, 'seed', seed, 'a whole number, 0 or more');

export function tailSettingsOf(options: TailOptions): WorkbenchSettings {
  const {
    threshold,
    tailFraction,
    days,
    rule = DEFAULT_RULE,
    estimator = 'ml',
    filter = 'none',
    amounts = [],
    run = 5,
    seed = 1,
  } = options;
  if ([threshold, tailFraction, options.rule].filter((choice) => choice !== undefined).length > 1) {
    throw new InputError('--threshold, --tail-fraction and --rule each set the threshold. Give only one.');
  }
  requireThat(threshold === undefined || Number.isFinite(threshold), 'threshold', threshold, 'a finite number');
  requireThat(tailFraction === undefined || (tailFraction > 0 && tailFraction < 1), 'tail-fraction', tailFraction, 'a share such as 0.1');
  requireThat(THRESHOLD_RULES.includes(rule), 'rule', rule, THRESHOLD_RULES.join(' or '));
  requireThat(filter === 'none' || filter === 'garch', 'filter', filter, 'none or garch');
  requireThat(days === undefined || (days > 0 && days < Infinity), 'days', days, 'a positive number');
  for (const amount of amounts) requireThat(Number.isFinite(amount), 'above', amount, 'a finite loss');
  checkSeed(seed);
  return { ...options, rule, estimator, filter, amounts, run, seed, levels: checkLevels(options.levels ?? [0.95, 0.99, 0.995, 0.999]) };
}

export function checkLosses(input: ArrayLike<number>, dates?: readonly string[]): Float64Array {
  const losses = Float64Array.from(input);
  const bad = losses.findIndex((loss) => !Number.isFinite(loss));
  if (bad >= 0) throw new InputError(`Loss ${bad + 1} is ${losses[bad]}. Remove missing values; do not fill them in.`);
  if (losses.length < FEWEST_EXCEEDANCES)
    throw new InputError(`There are ${losses.length} losses and a fit needs ${FEWEST_EXCEEDANCES}. Give more.`);
  if (losses.every((loss) => loss === losses[0]))
    throw new InputError(`Every loss is ${losses[0]}, so there is no tail. Check --column and --kind.`);
  if (dates && (dates.length !== losses.length || dates.some((date, t) => !/^\d{4}-\d\d-\d\d/.test(date) || date < dates[t - 1]))) {
    throw new InputError('The dates must be one per loss, oldest first, written as 2024-01-31. Correct them or leave them out.');
  }
  return losses;
}
