// What holdings did gain or lose between two closes. It is the scenario of those days, but where prices resume after a bridged hole.
import { rememberedFor } from '../../input/remembered.js';
import type { Exposures } from '../holdings/exposures.js';
import { borneMove, gapsWithin } from '../market/factor.js';
import { Scenarios } from '../market/scenarios.js';
import type { Portfolio } from '../portfolio.js';
import type { Revaluer } from './revaluer.js';

const hasBridges = rememberedFor(({ instruments }: Portfolio) =>
  instruments.some(({ factors }) => Object.values(factors).some(({ bridges }) => bridges !== undefined)),
);

function resumes({ portfolio }: Revaluer, instrument: number, from: number, to: number): boolean {
  const factors = Object.values(portfolio.instruments[instrument].factors);
  return factors.some((factor) => factor.bridges !== undefined && gapsWithin(factor, from, to).length > 0);
}

/** What an exposure of 1 gained from the close of one day to that of a later one. */
export function outcomeOf(revaluer: Revaluer, instrument: number, from: number, to: number): number {
  if (!resumes(revaluer, instrument, from, to)) return revaluer.move(instrument, from, from, to);
  const borne = new Scenarios(revaluer.portfolio.dates, from, 1, (factor) => Float64Array.of(borneMove(factor, from, to)));
  return revaluer.movesIn(instrument, borne)[0];
}

/** The hypothetical loss of the holdings over so many `days` from their close. */
export function lossBorne(revaluer: Revaluer, held: Exposures, days: number): number {
  const [from, to] = [held.close, held.close + days];
  const someResume = hasBridges(revaluer.portfolio) && held.instruments.some((instrument) => resumes(revaluer, instrument, from, to));
  if (!someResume) return revaluer.loss(held, from, to);
  return held.instruments.reduce((loss, instrument, i) => loss - held.amounts[i] * outcomeOf(revaluer, instrument, from, to), 0);
}
