// Tomorrow's covariance, as gains and a weight for each day. It leans on the latest days as far as the window shows that things change.
import { alone, type Exposures } from '../../holdings/exposures.js';
import type { Span } from '../../market/scenarios.js';
import type { Revaluer } from '../../scenarios/revaluer.js';
import { weightedSum } from '../../scenarios/weighted-sum.js';
import { chanceOfChangingCorrelations, chanceOfChangingVolatility, type Mover, type Recency } from './changes.js';
import { weightsOf } from './covariance.js';
import { meanProduct, products } from './products.js';
import type { Gains } from './views.js';

/** Where correlations do change. */
const RECENT: Recency = { weight: 0.7, decay: 0.98 };
/** A standardised move counts as no more than so many deviations, so that one jump settles neither a size nor a correlation. */
const MOST_DEVIATIONS = { size: 8, correlation: 4 };

/** What an instrument's moves are rescaled by, on each day of the calendar. The options on a share have the share's arrays. */
interface Filtered {
  readonly residuals: Float64Array;
  readonly volatilities: Float64Array;
}

function filteredOf(revaluer: Revaluer, instrument: number, close: number): Filtered {
  if (revaluer.isRescaledByFactor(instrument, close))
    return revaluer.repricer.historyOf(revaluer.portfolio.instruments[instrument].factors.price);
  return { residuals: revaluer.residualsOf(instrument, close), volatilities: revaluer.volatilityOf(instrument, close) };
}

const rootMeanSquare = (values: Float64Array): number => Math.sqrt(meanProduct(values, values));

/** The residuals of the span, none larger than `most`. */
function capped(residuals: Float64Array, { start, end }: Span, most: number): Float64Array {
  const kept = new Float64Array(end - start);
  for (let k = 0; k < kept.length; k++) kept[k] = Math.max(-most, Math.min(most, residuals[start + k]));
  return kept;
}

/** The deviation of tomorrow's move, in units of the filter's volatility: the filter's own, or that of the whole window. */
function deviationOf({ residuals, volatilities }: Filtered, span: Span): number {
  const sizes = capped(residuals, span, MOST_DEVIATIONS.size);
  for (let k = 0; k < sizes.length; k++) sizes[k] = Math.abs(sizes[k]);
  const [past, next] = [volatilities.subarray(span.start, span.end), volatilities[span.end]];
  const chance = next > 0 ? chanceOfChangingVolatility(sizes, past) : 1;
  if (chance === 1) return rootMeanSquare(sizes);
  return chance * rootMeanSquare(sizes) + ((1 - chance) * rootMeanSquare(products(sizes, past))) / next;
}

/** What turns each standardised move into one whose weighted mean square is that of tomorrow. */
function steadyingOf(filtered: Filtered, span: Span, weights: Float64Array): Float64Array {
  const { residuals } = filtered;
  const kept = capped(residuals, span, MOST_DEVIATIONS.correlation);
  let weighted = 0;
  for (let k = 0; k < kept.length; k++) weighted += weights[k] * kept[k] ** 2;
  const scale = weighted > 0 ? deviationOf(filtered, span) / Math.sqrt(weighted) : 1;
  for (let k = 0; k < kept.length; k++) kept[k] = kept[k] === 0 ? scale : (scale * kept[k]) / residuals[span.start + k];
  return kept;
}

function moversOf(revaluer: Revaluer, span: Span, gains: Gains, held: Exposures): Mover[] {
  const sizes = new Map<Float64Array, number>();
  held.instruments.forEach((instrument, holding) => {
    const { residuals } = filteredOf(revaluer, instrument, held.close);
    sizes.set(residuals, (sizes.get(residuals) ?? 0) + rootMeanSquare(gains(alone(held, holding))));
  });
  return [...sizes]
    .filter(([, size]) => size > 0)
    .map(([residuals, size]) => ({ residuals: capped(residuals, span, MOST_DEVIATIONS.correlation), size }));
}

/**
 * From rescaled `gains`, those in which the weights decide only the correlations: each instrument's size is already that of tomorrow,
 * and weighing the latest days again would count them twice. The `judged` holdings tell whether correlations change.
 */
export function tomorrowOf(revaluer: Revaluer, span: Span, gains: Gains, judged: Exposures): { gains: Gains; weights: Float64Array } {
  const days = span.end - span.start;
  const chance = chanceOfChangingCorrelations(moversOf(revaluer, span, gains, judged), RECENT);
  const weights = weightsOf(days, chance * RECENT.weight, RECENT.decay);
  const steadyings = new Map<Float64Array, Float64Array>();
  const rows = new Map<number, Float64Array>();
  const rowOf = (instrument: number, close: number): Float64Array => {
    if (rows.has(instrument)) return rows.get(instrument)!;
    const filtered = filteredOf(revaluer, instrument, close);
    const steadying = steadyings.get(filtered.residuals) ?? steadyingOf(filtered, span, weights);
    if (revaluer.isRescaledByFactor(instrument, close)) steadyings.set(filtered.residuals, steadying);
    const row = products(gains({ close, instruments: [instrument], amounts: [1] }), steadying);
    rows.set(instrument, row);
    return row;
  };
  const steadied: Gains = ({ close, instruments, amounts }) =>
    weightedSum(
      instruments.map((instrument) => rowOf(instrument, close)),
      amounts,
      0,
      days,
    );
  return { gains: steadied, weights };
}
