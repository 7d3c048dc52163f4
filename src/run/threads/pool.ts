// The executors of a run's tasks.
import { EndOfRun, type Executor } from '../../pipeline/each-subject.js';
import { isSystemError } from '../../store/disk-error.js';
import { runTask, scoreOnThisThread, type Success, type Task } from '../study/task.js';
import { NoWorkers, openPool } from '../workers.js';
import { valueOf } from './replies.js';

/** Series in hand per thread: enough to ride out a slow one, few enough to bound memory. */
const LOOK_AHEAD = 3;

/** Does the work with an executor on so many worker threads or, with none, on the calling one. */
export async function withExecutor<Result>(
  threads: number,
  signal: AbortSignal | undefined,
  work: (executor: Executor<Task, Success>) => Promise<Result>,
): Promise<Result> {
  if (threads === 0) return work({ capacity: 1, run: (task) => runHere(task, signal) });
  const pool = await openPool(threads);
  try {
    return await work({
      capacity: LOOK_AHEAD * threads,
      run: async (task) => valueOf<Success>(await pool.run(task).catch(endIfNoWorkers)),
    });
  } finally {
    await pool.destroy();
  }
}

function endIfNoWorkers(error: unknown): never {
  throw error instanceof NoWorkers ? new EndOfRun(error) : error;
}

async function runHere(task: Task, signal: AbortSignal | undefined): Promise<Success> {
  try {
    return await runTask(task, (scoring) => scoreOnThisThread(scoring, signal));
  } catch (error) {
    throw isSystemError(error) ? new EndOfRun(error) : error;
  }
}
