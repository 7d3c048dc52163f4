import { InputError } from '../errors.js';
import type { ReportOptions } from '../report/options.js';
import { csvCodec } from './csv.js';
import { stagePart, type RunPlan } from './part.js';
import { FORMAT_VERSION, type RunInfo } from './run-info.js';
import { RunWriter } from './run-writer.js';
import type { ScoredSeries } from './series-file.js';
import { VERSION } from './version.js';

/** The report's heading and notes, and whatever it should say of how the figures were made. */
export type SaveOptions = Omit<ReportOptions, 'level'> & Partial<Omit<RunInfo, 'formatVersion' | 'version'>>;

/** Writes a results folder, whole or not at all. `series` is read lazily, and more than one makes a book. */
export function saveRun(dir: string, series: Iterable<ScoredSeries>, options: SaveOptions = {}): void {
  const { command = 'None: made with the library', settings = {}, seed = 1, inputs = [], warnings = [], ...reportOptions } = options;
  const run = { formatVersion: FORMAT_VERSION, version: VERSION, command, settings, seed, inputs, warnings };
  const iterator = series[Symbol.iterator]();
  let [current, following] = [iterator.next(), iterator.next()];
  const plan: RunPlan = { dir, run, reportOptions, format: 'csv', book: Boolean(current.done || !following.done) };
  const writer = new RunWriter(plan, csvCodec);
  const names = new Set<string>();
  try {
    for (let index = 0; !current.done; index++) {
      const { name } = current.value.result;
      if (names.has(name)) throw new InputError(`Two series are named "${name}". Give each a name of its own.`);
      names.add(name);
      writer.add(stagePart(plan, csvCodec, { name, index, inputs, warnings }, current.value));
      [current, following] = [following, iterator.next()];
    }
    writer.finish(run);
  } finally {
    writer.abandon();
  }
}
