import { createHash } from 'node:crypto';
import type { RollingOptions } from '../engine/options.js';
import { InputError } from '../errors.js';
import type { RunPlan } from '../store/part.js';
import type { Candidate, SeriesInput } from './members.js';
import { failureOf, runTask, type BacktestSettings, type Outcome, type Task } from './task.js';
import { writeBook, type OnSeries, type RunOutcome } from './write-book.js';

export interface BacktestRun extends Pick<Task, 'gate'> {
  readonly plan: Omit<RunPlan, 'book'>;
  readonly settings: BacktestSettings;
  readonly threads: number;
  /** A run of one series calls these two. */
  readonly onInput?: (input: SeriesInput) => void;
  readonly onProgress?: RollingOptions['onProgress'];
  /** A book calls these two: as it starts, and after each series. */
  readonly onBook?: () => void;
  readonly onSeries?: OnSeries;
}

function taskOf({ plan, settings, gate }: BacktestRun, book: boolean, input: SeriesInput, index: number): Task {
  const inputs = [...input.inputs, ...settings.strategies.map(({ file, sha256 }) => ({ file, sha256 }))];
  return { plan: { ...plan, book }, entry: { name: input.name, index, inputs, warnings: input.warnings }, gate, input, settings };
}

function runOne(run: BacktestRun, candidate: Candidate): Promise<RunOutcome> {
  const input = candidate.prepare();
  if (run.plan.shard) throw new InputError('--shard shares out the series of a book, and this input has only one. Leave it out.');
  run.onInput?.(input);
  const task = taskOf(run, false, input, 0);
  async function* outcomes(): AsyncGenerator<Outcome> {
    yield runTask(task, run);
  }
  return writeBook(task.plan, outcomes());
}

async function runMany(run: BacktestRun, candidates: AsyncIterable<Candidate>): Promise<RunOutcome> {
  const { shard } = run.plan;
  const roster = createHash('sha256');
  const jobOf = ({ name, prepare }: Candidate, index: number): Task | Outcome => {
    try {
      return taskOf(run, true, prepare(), index);
    } catch (error) {
      return failureOf({ name, index, inputs: [], warnings: [] }, error);
    }
  };
  async function* jobs(): AsyncGenerator<Task | Outcome> {
    let index = 0;
    for await (const candidate of candidates) {
      roster.update(JSON.stringify(candidate.name));
      if (!shard || index % shard.count === shard.number - 1) yield jobOf(candidate, index);
      index++;
    }
  }
  run.onBook?.();
  const { runInPool } = await import('./pool.js');
  return writeBook({ ...run.plan, book: true }, runInPool(jobs(), run.threads), run.onSeries, shard && (() => roster.digest('hex')));
}

/** Backtests every candidate into `plan.dir`. Alone, a bad series throws; in a book it is recorded and the rest finish. */
export async function runBacktest(run: BacktestRun, candidates: AsyncGenerator<Candidate>): Promise<RunOutcome> {
  const [first, second] = [await candidates.next(), await candidates.next()];
  if (first.done) throw new InputError('The input holds no series. Run tailcheck inspect to see how it is read.');
  if (second.done) return runOne(run, first.value);
  async function* all(): AsyncGenerator<Candidate> {
    yield* [first.value, second.value];
    yield* candidates;
  }
  return runMany(run, all());
}
