// Runs one series on the calling thread, or a book of them in the pool.
import { createHash } from 'node:crypto';
import type { RollingOptions } from '../engine/options.js';
import { InputError } from '../errors.js';
import type { RunPlan } from '../store/part.js';
import type { Candidate } from './members.js';
import { failureOf, runTask, type Job, type Outcome, type Task } from './task.js';
import { writeBook, type OnSeries, type RunOutcome } from './write-book.js';

export interface BookRun<Input> extends Pick<Task, 'gate'> {
  readonly plan: Omit<RunPlan, 'book'>;
  readonly threads: number;
  readonly resume: boolean;
  jobOf(input: Input): Job;
  /** A run of one series calls these two. */
  readonly onInput?: (input: Input) => void;
  readonly onProgress?: RollingOptions['onProgress'];
  /** A book calls these two: as it starts, and after each series. */
  readonly onBook?: () => void;
  readonly onSeries?: OnSeries;
}

function taskOf<Input>(run: BookRun<Input>, book: boolean, input: Input, name: string, index: number): Task {
  const { inputs, warnings, work } = run.jobOf(input);
  return { plan: { ...run.plan, book }, entry: { name, index, inputs, warnings }, gate: run.gate, work, resume: run.resume };
}

function runOne<Input>(run: BookRun<Input>, { name, prepare }: Candidate<Input>): Promise<RunOutcome> {
  const input = prepare();
  if (run.plan.shard) throw new InputError('--shard shares out the series of a book, and this input has only one. Leave it out.');
  run.onInput?.(input);
  const task = taskOf(run, false, input, name, 0);
  async function* outcomes(): AsyncGenerator<Outcome> {
    yield runTask(task, run);
  }
  return writeBook(task.plan, outcomes());
}

async function runMany<Input>(run: BookRun<Input>, candidates: AsyncIterable<Candidate<Input>>): Promise<RunOutcome> {
  const { shard } = run.plan;
  const roster = createHash('sha256');
  const attempt = ({ name, prepare }: Candidate<Input>, index: number): Task | Outcome => {
    try {
      return taskOf(run, true, prepare(), name, index);
    } catch (error) {
      return failureOf({ name, index, inputs: [], warnings: [] }, error);
    }
  };
  async function* tasks(): AsyncGenerator<Task | Outcome> {
    let index = 0;
    for await (const candidate of candidates) {
      roster.update(JSON.stringify(candidate.name));
      if (!shard || index % shard.count === shard.number - 1) yield attempt(candidate, index);
      index++;
    }
  }
  run.onBook?.();
  const { runInPool } = await import('./pool.js');
  return writeBook({ ...run.plan, book: true }, runInPool(tasks(), run.threads), run.onSeries, shard && (() => roster.digest('hex')));
}

/** Scores every candidate into `plan.dir`. Alone, a bad series throws; in a book it is recorded and the rest finish. */
export async function runBook<Input>(run: BookRun<Input>, candidates: AsyncGenerator<Candidate<Input>>): Promise<RunOutcome> {
  const [first, second] = [await candidates.next(), await candidates.next()];
  if (first.done) throw new InputError('The input holds no series. Run tailcheck inspect to see how it is read.');
  if (second.done) return runOne(run, first.value);
  async function* all(): AsyncGenerator<Candidate<Input>> {
    yield* [first.value, second.value];
    yield* candidates;
  }
  return runMany(run, all());
}
