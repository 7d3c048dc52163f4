import { onlySeries, sourceOf, within } from './extract.js';
import type { ReadOptions } from './options.js';
import { recordsGrid } from './records.js';
import type { Series } from './series.js';
import { tableOf } from './table.js';

/** What is read of a Danfo.js Series or DataFrame. */
export interface FrameLike {
  readonly values: readonly unknown[];
  readonly columns: readonly string[];
  readonly index?: readonly unknown[];
}

export type SeriesData = ArrayLike<number | null> | readonly object[] | Readonly<Record<string, ArrayLike<unknown>>> | FrameLike;

const NAME = 'data';

/** A series from data in memory, by the rules and options that apply to a file. */
export function seriesFrom(data: SeriesData, options: ReadOptions = {}): Series {
  const table = within(NAME, () => tableOf(recordsGrid(data, []), options));
  return onlySeries(sourceOf(table, { file: NAME, sha256: '' }, options), NAME);
}
