import { Tinypool } from 'tinypool';
import { failureOf, type Outcome, type Task } from './task.js';
import type { Reply } from './worker.js';

/** Series in hand per thread: enough to ride out a slow one, few enough to bound memory. */
const LOOK_AHEAD = 3;

export function openPool(threads: number): Tinypool {
  const filename = new URL('./worker.js', import.meta.url).href;
  // With a minimum of none, queued tasks would be stranded when the last worker crashed.
  const pool = new Tinypool({ filename, minThreads: 1, maxThreads: threads, idleTimeout: 60_000 });
  // A worker that dies between tasks has lost nothing, and the pool replaces it.
  pool.on('error', () => undefined);
  return pool;
}

/** Runs tasks on worker threads and yields their outcomes in the tasks' order. A crash fails its own series only. */
export async function* runInPool(jobs: AsyncIterable<Task | Outcome> | Iterable<Task | Outcome>, threads: number): AsyncGenerator<Outcome> {
  const pool = openPool(threads);
  async function start(task: Task): Promise<Outcome> {
    const reply: Reply = await pool.run(task).catch((error: unknown) => failureOf(task.entry, error));
    if ('refusedWrite' in reply) throw Object.assign(new Error(`A write failed with ${reply.refusedWrite.code}`), reply.refusedWrite);
    return reply;
  }

  const pending: Promise<Outcome>[] = [];
  try {
    for await (const job of jobs) {
      const outcome = 'plan' in job ? start(job) : Promise.resolve(job);
      // A rejection surfaces when its turn comes.
      outcome.catch(() => undefined);
      pending.push(outcome);
      if (pending.length >= LOOK_AHEAD * threads) yield* pending.splice(0, 1);
    }
    while (pending.length > 0) yield* pending.splice(0, 1);
  } finally {
    await pool.destroy();
  }
}
