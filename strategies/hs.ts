import { empirical } from '../src/engine/residual-laws.js';
import type { Strategy } from '../src/engine/strategy.js';

export const hs: Strategy = {
  name: 'hs',
  description: 'Historical simulation: the losses of the window',
  multiDay: true,
  forecast: (past) => past.unfiltered(empirical),
};
