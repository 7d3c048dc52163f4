// The package's filters, each with its fast twin if it has one.
import { checkArgument } from '../../core/options/schema.js';
import { choice, share } from '../../core/options/values.js';
import type { Filter } from '../filter.js';
import { anchoredTwin } from '../kernel/anchored-twin.js';
import { aparchTwin } from '../kernel/aparch-twin.js';
import { cgarchTwin } from '../kernel/cgarch-twin.js';
import { egarchTwin, ewmaTwin, garchTwin, gasTwin, gjrTwin, tgarchTwin } from '../kernel/twins.js';
import { builtInFilter } from '../model.js';
import { anchored, type Gauge, type Side } from './anchored.js';
import { aparch } from './aparch.js';
import { cgarch } from './cgarch.js';
import { egarch } from './egarch.js';
import { DEFAULT_LAMBDA, ewma } from './ewma.js';
import { garch } from './garch.js';
import { gas } from './gas.js';
import { gjr } from './gjr.js';
import { tgarch } from './tgarch.js';

/** One object for each decay, so that methods share its fit. */
const ewmas = new Map<number, Filter>();

function ewmaWith(lambda: number = DEFAULT_LAMBDA): Filter {
  checkArgument('lambda', share(DEFAULT_LAMBDA), lambda);
  if (!ewmas.has(lambda)) ewmas.set(lambda, builtInFilter(ewma(lambda), ewmaTwin(lambda)));
  return ewmas.get(lambda)!;
}

function bothSides(gauge: Gauge): Record<Side, Filter> {
  const [long, short] = [anchored(gauge, 'long'), anchored(gauge, 'short')].map((filter) => builtInFilter(filter, anchoredTwin(filter)));
  return { long, short };
}

const ANCHORED = { closes: bothSides('closes'), range: bothSides('range'), measure: bothSides('measure') };
const gauges = choice(['closes', 'range', 'measure']);
const sides = choice(['long', 'short']);

function anchoredOn(gauge: Gauge = 'closes', side: Side = 'long'): Filter {
  return ANCHORED[checkArgument('gauge', gauges, gauge)][checkArgument('side', sides, side)];
}

export const filters = Object.freeze({
  garch: builtInFilter(garch, garchTwin),
  gjr: builtInFilter(gjr, gjrTwin),
  egarch: builtInFilter(egarch, egarchTwin),
  tgarch: builtInFilter(tgarch, tgarchTwin),
  gas: builtInFilter(gas, gasTwin),
  aparch: builtInFilter(aparch, aparchTwin),
  cgarch: builtInFilter(cgarch, cgarchTwin),
  ewma: ewmaWith,
  anchored: anchoredOn,
});
