import type { BookSummary } from '../book/summary.js';
import type { ReportOptions } from '../report/options.js';
import { csvCodec } from './csv.js';
import type { Failure } from './manifest.js';
import { stagePart, type RunPlan } from './part.js';
import type { RunInfo } from './run-info.js';
import { RunWriter } from './run-writer.js';
import type { ScoredSeries } from './series-file.js';

/**
 * Writes a results folder, whole or not at all. More than one series makes a book.
 * `series` is read lazily, and may add to `run.warnings` and to `failures` as it goes.
 */
export function saveRun(
  dir: string,
  run: RunInfo,
  series: Iterable<ScoredSeries>,
  reportOptions: ReportOptions = {},
  failures: readonly Pick<Failure, 'name' | 'error'>[] = [],
): BookSummary {
  const iterator = series[Symbol.iterator]();
  let [current, following] = [iterator.next(), iterator.next()];
  const plan: RunPlan = { dir, run, reportOptions, format: 'csv', book: !following.done || failures.length > 0 };
  const writer = new RunWriter(plan, csvCodec);
  try {
    let index = 0;
    const entryOf = (name: string) => ({ name, index: index++, inputs: run.inputs, warnings: run.warnings });
    for (; !current.done; [current, following] = [following, iterator.next()]) {
      writer.add(stagePart(plan, csvCodec, entryOf(current.value.result.name), current.value));
    }
    for (const { name, error } of failures) writer.fail({ ...entryOf(name), error, badInput: true });
    return writer.finish(run);
  } finally {
    writer.abandon();
  }
}
