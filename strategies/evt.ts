import { gpdTail } from '../src/engine/residual-laws.js';
import type { Strategy } from '../src/engine/strategy.js';

export const evt: Strategy = {
  name: 'evt',
  description: 'A GPD tail on the losses of the window, with no filter',
  multiDay: true,
  forecast: (past) => past.unfiltered(gpdTail),
};
