// A window whose wild days are brought down to the size of the others, and the scales of the days to come.
import type { DayScale } from '../core/data/events.js';
import type { DayWindow } from '../core/data/source.js';
import { StrategyFault } from './strategy.js';

export function checkScales(scales: readonly DayScale[]): void {
  if (Array.isArray(scales) && scales.every((each) => Number.isInteger(each?.day) && each.scale > 0 && each.scale < Infinity)) return;
  throw new StrategyFault('past.scaled takes a list of { day, scale }, with whole days and finite scales above 0.');
}

function divided(values: Float64Array, scales: readonly DayScale[]): Float64Array {
  const result = values.slice();
  for (const { day, scale } of scales) if (day >= 0 && day < result.length) result[day] /= scale;
  return result;
}

export function scaledWindow(window: DayWindow, scales: readonly DayScale[], given: ArrayLike<number> | undefined): DayWindow {
  const returns = given ? Float64Array.from(given) : window.returns;
  if (given && (returns.length !== window.returns.length || !returns.every(Number.isFinite))) {
    throw new StrategyFault('past.scaled takes a finite return for each day of the window.');
  }
  return {
    ...window,
    lasts: false,
    returns: divided(returns, scales),
    column(name) {
      const values = window.column(name);
      return values && name === 'range' ? divided(values, scales) : values;
    },
    revalued: window.revalued || scales.length > 0,
  };
}

/** The scale of each of the `horizon` days from `target`; undefined if none has one. */
export function scalesAhead(scales: readonly DayScale[], target: number, horizon: number): Float64Array | undefined {
  const coming = scales.filter(({ day }) => day >= target && day < target + horizon);
  if (coming.length === 0) return undefined;
  const ahead = new Float64Array(horizon).fill(1);
  for (const { day, scale } of coming) ahead[day - target] *= scale;
  return ahead;
}

/** The one scale that gives the days together the variance that their own scales do. */
export const commonScale = (ahead: Float64Array): number => Math.sqrt(ahead.reduce((sum, scale) => sum + scale * scale, 0) / ahead.length);
