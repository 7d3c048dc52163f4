// Joins the engine, which knows no strategy by name, to the built-in strategies.
import { builtInStrategies, DEFAULT_METHODS } from '../strategies/index.js';
import { settingsOf, type RollingOptions, type Settings } from './engine/options.js';
import { checkStrategy, guarded } from './engine/own-strategy.js';
import { roll, type Method } from './engine/rolling.js';
import type { Strategy } from './engine/strategy.js';
import { InputError } from './errors.js';
import type { Forecasts } from './forecasts.js';

const SQUARE_ROOT = '-sqrt';

function builtIn(name: string, lambda: number): Strategy {
  const strategy = builtInStrategies(lambda).find((known) => known.name === name);
  if (strategy) return strategy;
  throw new InputError(
    `There is no method "${name}". Choose from ${DEFAULT_METHODS.join(', ')}, riskmetrics, normal, age-hs, or a filter and a law ` +
      'such as garch-t, garch-skewt, gjr-evt, egarch-evt or ewma-evt. `tailcheck methods` lists them all.',
  );
}

function methodOf(choice: string | Strategy, { lambda, horizon, scaling }: Settings): Method {
  const named = typeof choice === 'string';
  const suffixed = named && choice.endsWith(SQUARE_ROOT);
  const strategy = named
    ? builtIn(suffixed ? choice.slice(0, -SQUARE_ROOT.length) : choice, lambda)
    : guarded(checkStrategy(choice, 'A method'));
  const squareRoot = suffixed || (horizon > 1 && scaling === 'sqrt');
  if (horizon > 1 && !squareRoot && !strategy.multiDay) {
    throw new InputError(
      `Strategy "${strategy.name}" forecasts one day. Use --scaling sqrt, or honour past.horizon and set multiDay: true.`,
    );
  }
  return { name: squareRoot ? strategy.name + SQUARE_ROOT : strategy.name, strategy, squareRoot };
}

/** Checks the options without any data, and gives the settings and methods that they stand for. */
export function planOf(options: RollingOptions): { settings: Settings; methods: Method[] } {
  const settings = settingsOf(options);
  const methods = [...new Set(options.methods ?? DEFAULT_METHODS)].map((choice) => methodOf(choice, settings));
  if (methods.length === 0) throw new InputError('--methods is empty. Give at least one, such as garch-evt.');
  const twice = methods.find(({ name }, i) => methods.findIndex((other) => other.name === name) < i);
  if (twice) throw new InputError(`Two methods are named "${twice.name}". Drop one, or give your strategy another name.`);
  return { settings, methods };
}

/** Forecasts each day from the window before it, on the calling thread. Row i targets `returns[window + i]`. */
export function rollingForecasts(returns: ArrayLike<number>, options: RollingOptions = {}): Forecasts {
  const { settings, methods } = planOf(options);
  return roll(returns, methods, settings, true);
}

/** Only the forecast for the day after the data, which stands in each method's `next`. Notes and fits are that day's. */
export function nextForecast(returns: ArrayLike<number>, options: RollingOptions = {}): Forecasts {
  const { settings, methods } = planOf(options);
  return roll(returns, methods, settings, false);
}
