import { InputError } from '../errors.js';
import { terminalText } from '../text.js';
import { RETURNS, type ReadOptions } from './options.js';
import type { Series } from './series.js';

export interface DatedReturns {
  /** Row numbers, if the series has no dates. */
  readonly dates: string[];
  readonly returns: Float64Array;
}

/** Gains are positive: losses are negated, and prices become changes dated on the later day. */
export function toReturns(series: Series, { returns = 'log' }: Pick<ReadOptions, 'returns'> = {}): DatedReturns {
  const { kind, values } = series;
  if (!RETURNS.includes(returns)) throw new InputError(`returns must be one of ${RETURNS.join(', ')}.`);
  const dates = series.dates ?? Array.from(values, (_, row) => String(row + 1));
  if (kind !== 'prices') return { dates, returns: kind === 'losses' ? values.map((loss) => 0 - loss) : values };
  const refusal = (row: number, problem: string): InputError =>
    new InputError(terminalText(`${series.name}: the price on ${series.dates ? '' : 'row '}${dates[row]} is ${values[row]}, ${problem}`));
  const bad =
    returns === 'diff' ? -1 : values.findIndex((price, row) => (returns === 'log' ? price <= 0 : price === 0 && row < values.length - 1));
  if (bad >= 0) {
    const simple = returns === 'log' ? ', or --returns simple for changes relative to the size of the price' : '';
    throw refusal(bad, `so it has no ${returns} return. Give --returns diff for price changes${simple}; --kind if these are not prices.`);
  }
  const changes = values.subarray(1).map((price, row) => {
    if (returns === 'log') return Math.log(price / values[row]);
    // Dividing by the size keeps a rise from a negative price a gain.
    return returns === 'diff' ? price - values[row] : (price - values[row]) / Math.abs(values[row]);
  });
  const overflow = changes.findIndex((change) => !Number.isFinite(change));
  if (overflow >= 0) throw refusal(overflow + 1, 'too far from the one before to compute a return. Correct it.');
  return { dates: dates.slice(1), returns: changes };
}
