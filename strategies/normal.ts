import { fittedDensity } from '../src/engine/residual-laws.js';
import type { Strategy } from '../src/engine/strategy.js';

export const plainNormal: Strategy = {
  name: 'normal',
  description: 'A normal law with the mean and variance of the window',
  multiDay: true,
  forecast: (past) => past.unfiltered(fittedDensity),
};
