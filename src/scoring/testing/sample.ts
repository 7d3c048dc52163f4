import type { LevelForecasts, MethodForecasts } from '../../core/data/forecasts.js';
import { remembered } from '../../numerics/remembered.js';
import { pick, rowsWhere } from '../../numerics/rows.js';

/**
 * The days on which a tail event fell, ascending, among `days` days that each have one with probability `rate`.
 * Above a horizon of one day they are in phase order; see `phaseStarts`.
 */
export interface Hits {
  readonly days: number;
  readonly rate: number;
  readonly horizon: number;
  readonly at: Int32Array;
}

/** Hits with the forecast probability of each one's loss, which is below `rate`. */
export interface TailHits extends Hits {
  readonly survival: Float64Array;
}

/** Hits with the cell of the tail that each one fell in, where they were simulated; 0 holds the largest losses. */
export interface NullHits extends Hits {
  readonly cells: Uint16Array;
}

export type Shape = Omit<Hits, 'at'>;

const [NO_SURVIVALS, NO_CELLS] = [new Float64Array(0), new Uint16Array(0)];

/** All hits are made here. Objects of one make keep the statistics' compiled code valid for seen and simulated hits alike. */
export function hitsOf(
  { days, rate, horizon }: Shape,
  at: Int32Array,
  survival: Float64Array = NO_SURVIVALS,
  cells: Uint16Array = NO_CELLS,
): TailHits & NullHits {
  return { days, rate, horizon, at, survival, cells };
}

/** The days on which the first values are above the second. */
function daysAbove(first: Float64Array, second: Float64Array): number[] {
  const days: number[] = [];
  for (let day = 0; day < first.length; day++) if (first[day] > second[day]) days.push(day);
  return days;
}

/** One method at one level, on the rows that can be tested. */
export interface Sample {
  /** Where each day stands in the forecasts. */
  readonly rows: Int32Array;
  readonly loss: Float64Array;
  readonly var: Float64Array;
  readonly breaches: Hits;
}

export interface ShortfallSample extends Sample {
  readonly es: Float64Array;
  readonly sigma?: Float64Array;
  readonly tailQuantile?: MethodForecasts['tailQuantile'];
}

/**
 * Overlapping rows are tested in phase order: rows 0, h, 2h, ..., then 1, h + 1, ..., and so on. Neighbours then share no day, so
 * every statistic keeps its meaning and uses every row, and only its null law has to allow for the overlap.
 * Row r stands at `starts[r % h] + floor(r / h)`.
 */
export function phaseStarts(days: number, horizon: number): Int32Array {
  const starts = new Int32Array(horizon);
  for (let phase = 1; phase < horizon; phase++) starts[phase] = starts[phase - 1] + Math.ceil((days - phase + 1) / horizon);
  return starts;
}

function inPhaseOrder(rows: Int32Array, horizon: number): Int32Array {
  if (horizon === 1) return rows;
  const ordered = new Int32Array(rows.length);
  for (let phase = 0, place = 0; phase < horizon; phase++) for (let i = phase; i < rows.length; i += horizon) ordered[place++] = rows[i];
  return ordered;
}

/** Every row, in phase order. */
const allRows = remembered(4, (days: number, horizon: number) =>
  inPhaseOrder(
    new Int32Array(days).map((_, row) => row),
    horizon,
  ),
);

function isComplete(first: Float64Array, second: Float64Array, third: Float64Array): boolean {
  for (let row = 0; row < first.length; row++) if (!Number.isFinite(first[row] + second[row] + third[row])) return false;
  return true;
}

/** The rows on which all three are finite, in phase order. */
function completeRows(first: Float64Array, second: Float64Array, third: Float64Array, horizon: number): Int32Array {
  if (isComplete(first, second, third)) return allRows(first.length, horizon);
  return inPhaseOrder(
    rowsWhere(first.length, (row) => Number.isFinite(first[row] + second[row] + third[row])),
    horizon,
  );
}

/** Nearly always these are all the values as they stand, and no copy is made. */
const onRows = (values: Float64Array, rows: Int32Array, horizon: number): Float64Array =>
  horizon === 1 && rows.length === values.length && values instanceof Float64Array ? values : pick(values, rows);

/** The rows that have a loss and a VaR, and a finite value in `alsoNeeded`. */
export function sampleOf(losses: Float64Array, forecasts: LevelForecasts, horizon: number, alsoNeeded: Float64Array = losses): Sample {
  const rows = completeRows(losses, forecasts.var, alsoNeeded, horizon);
  const loss = onRows(losses, rows, horizon);
  const valueAtRisk = onRows(forecasts.var, rows, horizon);
  const shape = { days: rows.length, rate: 1 - forecasts.level, horizon };
  return { rows, loss, var: valueAtRisk, breaches: hitsOf(shape, Int32Array.from(daysAbove(loss, valueAtRisk))) };
}

/** Days are chosen by their forecast, never by their loss, so leaving out those without a finite ES biases no test. */
export function shortfallSampleOf(
  losses: Float64Array,
  method: MethodForecasts,
  forecasts: LevelForecasts,
  horizon: number,
): ShortfallSample | undefined {
  if (!forecasts.es) return undefined;
  const sample = sampleOf(losses, forecasts, horizon, forecasts.es);
  if (sample.rows.length === 0) return undefined;
  const sigma = method.sigma && onRows(method.sigma, sample.rows, horizon);
  const { rows, loss, breaches } = sample;
  return { rows, loss, var: sample.var, breaches, es: onRows(forecasts.es, rows, horizon), sigma, tailQuantile: method.tailQuantile };
}

export function tailHitsOf(losses: Float64Array, forecasts: LevelForecasts, horizon: number, survivals: Float64Array): TailHits {
  const rate = 1 - forecasts.level;
  const known = onRows(survivals, completeRows(losses, forecasts.var, survivals, horizon), horizon);
  const at = Int32Array.from(daysAbove(new Float64Array(known.length).fill(rate), known));
  return hitsOf({ days: known.length, rate, horizon }, at, pick(known, at));
}
