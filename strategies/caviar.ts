import { caviarLaw, type Strategy } from '../src/engine/parts.js';

export const caviar: Strategy = {
  name: 'caviar',
  title: 'CAViaR',
  description: 'VaR that follows its own past and the last return, with ES a multiple of it, fitted at each level by the FZ0 score.',
  multiDay: true,
  forecast: (past) => caviarLaw(past.losses.values, past.horizon, past),
};
