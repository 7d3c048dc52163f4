// The simulated ES tests draw from each day's forecast law, so a record keeps its laws: all of them where they are small, and
// otherwise one day's in every few. The tests read only a few dozen days, for the shape of a tail changes slowly.
import type { MethodForecasts } from '../../core/data/forecasts.js';
import type { SavedLaws } from '../../core/data/record.js';
import { KeptTails, lawNumbers } from '../../engine/kept-tails.js';
import { countWhile } from '../../numerics/count-while.js';
import { rowsWhere } from '../../numerics/rows.js';

/** For each method: a quarter of a megabyte. */
const MOST_NUMBERS = 2 ** 15;
/** As many days as the tests read. */
const FEWEST_DAYS = 32;

type TailQuantile = NonNullable<MethodForecasts['tailQuantile']>;

/** `made` begins on the row `firstRow` of the record, and its rows before `firstNew` are there already. */
export interface Addition {
  readonly made: MethodForecasts;
  readonly firstRow: number;
  readonly firstNew: number;
}

/** The rows of the record that get a law. */
function newRows({ made: { tailQuantile, levels }, firstRow, firstNew }: Addition): number[] {
  if (!tailQuantile) return [];
  const [{ var: valueAtRisk }] = levels;
  const rows: number[] = [];
  for (let day = Math.max(0, firstNew - firstRow); day < valueAtRisk.length; day++) {
    if (!Number.isNaN(valueAtRisk[day])) rows.push(firstRow + day);
  }
  return rows;
}

function packed(method: string, stride: number, rows: readonly number[], parts: readonly Float64Array[]): SavedLaws {
  const numbers = new Float64Array(parts.reduce((size, part) => size + part.length, 0));
  const starts = new Float64Array(parts.length);
  let end = 0;
  parts.forEach((part, i) => {
    starts[i] = end;
    numbers.set(part, end);
    end += part.length;
  });
  return { method, stride, rows: Float64Array.from(rows), starts, numbers };
}

/** The laws to save once the new rows have joined those on record. Undefined for a method that has none. */
export function lawsToSave(saved: SavedLaws | undefined, addition: Addition): SavedLaws | undefined {
  const { made, firstRow } = addition;
  const onRecord = Array.from(saved?.rows ?? []);
  const all = onRecord.concat(newRows(addition));
  if (all.length === 0) return undefined;
  const numbersAt = (place: number): Float64Array =>
    place < onRecord.length
      ? saved!.numbers.subarray(saved!.starts[place], saved!.starts[place + 1])
      : lawNumbers(made.tailQuantile!, all[place] - firstRow, made.levels[0].level);
  const mostDays = Math.max(2 * FEWEST_DAYS, MOST_NUMBERS / numbersAt(all.length - 1).length);
  const span = all[all.length - 1] - all[0] + 1;
  let stride = saved?.stride ?? 1;
  while (span / stride > mostDays) stride *= 2;
  const kept = Array.from(rowsWhere(all.length, (place) => (all[place] - all[0]) % stride === 0));
  const rows = kept.map((place) => all[place]);
  return packed(made.method, stride, rows, kept.map(numbersAt));
}

/** One row's quantile from another's law, stretched so that it passes through the row's own VaRs and ends in its own ES. */
function borrowed({ levels }: MethodForecasts, row: number, lender: number, p: number, quantile: number): number {
  const place = Math.max(0, countWhile(levels, ({ level }) => level <= 1 - p) - 1);
  const [low, high] = [levels[place].var, levels[place + 1]?.var ?? levels[place].es];
  const stretch = high ? (high[row] - low[row]) / (high[lender] - low[lender]) : 1;
  return low[row] + (Number.isFinite(stretch) ? stretch : 1) * (quantile - low[lender]);
}

/** The laws of every row of the joined forecasts. A row whose law was not kept borrows that of the nearest which was. */
export function lawsOfRecord(joined: MethodForecasts, saved: SavedLaws | undefined, addition: Addition): TailQuantile | undefined {
  const { made, firstRow } = addition;
  const { tailQuantile } = made;
  if (!tailQuantile) return undefined;
  const kept = saved && KeptTails.received({ starts: Array.from(saved.starts), numbers: saved.numbers });
  const keptRows = Array.from(saved?.rows ?? []);
  const rows = [...keptRows, ...newRows({ ...addition, firstNew: saved ? addition.firstNew : firstRow })];
  if (rows.length === 0) return undefined;
  return (row, p) => {
    const after = Math.min(
      rows.length - 1,
      countWhile(rows, (each) => each < row),
    );
    const nearest = after > 0 && row - rows[after - 1] < rows[after] - row ? after - 1 : after;
    const lender = rows[nearest];
    const quantile = nearest < keptRows.length ? kept!(nearest, p) : tailQuantile(lender - firstRow, p);
    return lender === row ? quantile : borrowed(joined, row, lender, p, quantile);
  };
}
