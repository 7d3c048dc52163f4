import type { BookSummary } from '../book/summary.js';
import type { ReportOptions } from '../report/options.js';
import { csvCodec } from './csv.js';
import { stagePart, type RunPlan } from './part.js';
import type { RunInfo } from './run-info.js';
import { RunWriter } from './run-writer.js';
import type { ScoredSeries } from './series-file.js';

/** Writes a results folder, whole or not at all. `series` is read lazily, and more than one makes a book. */
export function saveRun(dir: string, run: RunInfo, series: Iterable<ScoredSeries>, reportOptions: ReportOptions = {}): BookSummary {
  const iterator = series[Symbol.iterator]();
  let [current, following] = [iterator.next(), iterator.next()];
  const plan: RunPlan = { dir, run, reportOptions, format: 'csv', book: Boolean(current.done || !following.done) };
  const writer = new RunWriter(plan, csvCodec);
  try {
    for (let index = 0; !current.done; index++) {
      const entry = { name: current.value.result.name, index, inputs: run.inputs, warnings: run.warnings };
      writer.add(stagePart(plan, csvCodec, entry, current.value));
      [current, following] = [following, iterator.next()];
    }
    return writer.finish(run);
  } finally {
    writer.abandon();
  }
}
