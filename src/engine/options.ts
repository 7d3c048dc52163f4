import { InputError } from '../errors.js';
import { ESTIMATORS, type Estimator } from '../tails/estimators.js';
import { DEFAULT_LAMBDA } from '../volatility/ewma.js';
import type { Mean } from '../volatility/model.js';
import type { Strategy } from './strategy.js';

const DEFAULT_LEVELS: readonly number[] = [0.95, 0.975, 0.99, 0.995];
export const MIN_WINDOW = 50;

export interface RollingOptions {
  /** Names, as `tailcheck methods` lists them, or strategies of your own. */
  readonly methods?: readonly (string | Strategy)[];
  readonly levels?: readonly number[];
  /** The observations before each target day; with `expanding`, before the first. Default 1000. */
  readonly window?: number;
  readonly expanding?: boolean;
  /** Days between estimates of the filters' parameters. Default 1. */
  readonly refit?: number;
  /** Whether a daily refit goes on from the day before's optima (the default), or starts from nothing. */
  readonly search?: 'follow' | 'fresh';
  readonly mean?: Mean;
  readonly side?: 'long' | 'short';
  readonly tailFraction?: number | 'auto';
  readonly estimator?: Estimator;
  /** Makes FHS resample this many residuals. */
  readonly draws?: number;
  /** The decay of the EWMA filter. Default 0.94. */
  readonly lambda?: number;
  readonly horizon?: number;
  readonly scaling?: 'simulate' | 'sqrt';
  /** Simulated paths per day when the horizon is above 1. Default 5000. */
  readonly paths?: number;
  readonly seed?: number;
  /** One per return. They name the day in errors and key its random numbers. */
  readonly dates?: readonly string[];
  readonly onProgress?: (done: number, total: number) => void;
}

type Optional = 'draws' | 'dates' | 'onProgress';
export type Settings = Required<Omit<RollingOptions, Optional | 'methods'>> & Pick<RollingOptions, Optional>;

function whole(flag: string, value: number, least: number, most: number = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  throw new InputError(`--${flag} is ${value}. Give a whole number, ${range}.`);
}

function oneOf<T extends string>(flag: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new InputError(`--${flag} is "${value}". Choose from ${choices.join(', ')}.`);
}

function between(flag: string, value: number, low: number, high: number, example: number): number {
  if (typeof value === 'number' && value > low && value < high) return value;
  throw new InputError(`--${flag} has ${value}. Give a number between ${low} and ${high}, such as ${example}.`);
}

export const checkMean = (mean: Mean): Mean => oneOf('mean', mean, ['constant', 'zero', 'ar1']);

/** A copy of the returns, once they are known to be finite and to vary. */
export function checkReturns(returns: ArrayLike<number>): Float64Array {
  for (let i = 0; i < returns.length; i++) {
    if (!Number.isFinite(returns[i])) throw new InputError(`Return ${i + 1} is ${returns[i]}. Remove missing days; do not fill them in.`);
  }
  const values = Float64Array.from(returns);
  if (values.length > 1 && values.every((value) => value === values[0])) {
    throw new InputError(`The series is constant: every return is ${values[0]}, so there is no risk to model. Check --column and --kind.`);
  }
  return values;
}

export function settingsOf(options: RollingOptions): Settings {
  const { levels = DEFAULT_LEVELS, tailFraction = 0.1, draws, horizon = 1 } = options;
  if (levels.length === 0) throw new InputError('--levels is empty. Give at least one, such as 0.99.');
  const settings: Settings = {
    levels: [...new Set(levels.map((level) => between('levels', level, 0, 1, 0.99)))].sort((a, b) => a - b),
    window: whole('window', options.window ?? 1000, MIN_WINDOW),
    expanding: options.expanding ?? false,
    refit: whole('refit', options.refit ?? 1, 1),
    search: oneOf('search', options.search ?? 'follow', ['follow', 'fresh']),
    mean: checkMean(options.mean ?? 'constant'),
    side: oneOf('side', options.side ?? 'long', ['long', 'short']),
    tailFraction: tailFraction === 'auto' ? 'auto' : between('tail-fraction', tailFraction, 0, 1, 0.1),
    estimator: oneOf('estimator', options.estimator ?? 'ml', ESTIMATORS),
    draws: draws === undefined ? undefined : whole('draws', draws, 100, 1e7),
    lambda: between('lambda', options.lambda ?? DEFAULT_LAMBDA, 0, 1, DEFAULT_LAMBDA),
    horizon: whole('horizon', horizon, 1, 250),
    scaling: oneOf('scaling', options.scaling ?? 'simulate', ['simulate', 'sqrt']),
    paths: whole('paths', options.paths ?? 5000, 100, 1e6),
    seed: whole('seed', options.seed ?? 1, 0),
    dates: options.dates,
    onProgress: options.onProgress,
  };
  const highest = settings.levels.at(-1)!;
  const needed = Math.ceil(10 / (1 - highest) - 1e-6);
  if (horizon > 1 && settings.scaling === 'simulate' && settings.paths < needed) {
    throw new InputError(`${settings.paths} paths leave fewer than 10 beyond level ${highest}. Use --paths ${needed} or more.`);
  }
  return settings;
}
