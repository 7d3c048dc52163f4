import { join } from 'node:path';
import { savedFileOf } from './layout.js';
import { readManifest, type Manifest } from './manifest.js';
import { readSeriesFile, type ScoredSeries } from './series-file.js';

export interface LoadedRun extends Omit<Manifest, 'series'> {
  readonly entries: Manifest['series'];
  /** Read from disk one at a time, each time it is iterated. The forecasts are exact but have no `tailQuantile`. */
  readonly series: Iterable<ScoredSeries>;
}

export function loadRun(dir: string): LoadedRun {
  const manifest = readManifest(dir);
  function* readEach(): Generator<ScoredSeries> {
    for (const { name } of manifest.series) yield readSeriesFile(join(dir, savedFileOf(name)));
  }
  return { ...manifest, entries: manifest.series, series: { [Symbol.iterator]: readEach } };
}
