// Starts the worker threads. It imports little, so that a command can start one while it is still loading its own modules.
import { existsSync } from 'node:fs';
import type { Tinypool } from 'tinypool';
import { InputError } from '../core/errors.js';

const RESOURCE_LIMITS = {
  /** The addresses reserved for compiled code. Node's own choice is far more, which counts under `ulimit -v`. */
  codeRangeSizeMb: 64,
};

/** By way of the folder above, so that it is also found from the build's chunks. */
const workerFile = (): URL => new URL('../run/series-worker.js', import.meta.url);

/** Workers inherit Node's flags, and under this one Node loads no file. */
const takesNoFiles = (): boolean => [...process.execArgv, process.env.NODE_OPTIONS ?? ''].some((flag) => /--input[-_]type\b/.test(flag));

/** Where they are not, as when a bundler has left their file behind, the work is done on the calling thread. */
export const workersAreAvailable = (): boolean => !takesNoFiles() && URL.canParse(import.meta.url) && existsSync(workerFile());

/** The pool has no worker, and cannot start one. */
export class NoWorkers extends InputError {}

export type Pool = Pick<Tinypool, 'run' | 'destroy'>;

/** One worker starts at once, and others as tasks wait for them. */
async function newPool(threads: number): Promise<Pool> {
  const { Tinypool } = await import('tinypool');
  // With a minimum of none, queued tasks would be stranded when the last worker crashed.
  const sizes = { minThreads: 1, maxThreads: threads };
  const pool = new Tinypool({ filename: workerFile().href, ...sizes, idleTimeout: 60_000, resourceLimits: RESOURCE_LIMITS });
  const waiting = new Set<(error: Error) => void>();
  // A worker that dies between tasks has lost nothing, and is replaced. One that dies as it starts is not, and tasks would wait for ever.
  pool.on('error', (cause: Error) => {
    if (pool.threads.length > 0) return;
    const remedy = "Check Node's flags, NODE_OPTIONS and the limits on threads and memory.";
    for (const reject of waiting) reject(new NoWorkers(`No worker thread could start: ${cause.message}. ${remedy}`, { cause }));
  });
  const run: Pool['run'] = (task, options) =>
    new Promise((resolve, reject) => {
      waiting.add(reject);
      const ended = pool.run(task, options).then(resolve, reject);
      void ended.finally(() => waiting.delete(reject));
    });
  let destroyed: Promise<void> | undefined;
  return { run, destroy: () => (destroyed ??= pool.destroy()) };
}

let early: { readonly threads: number; readonly pool: Pool } | undefined;

/** For a process that is about to need a pool of this size. If it does not after all, the idle worker does not keep it alive. */
export async function startPoolEarly(threads: number): Promise<void> {
  if (workersAreAvailable()) early = { threads, pool: await newPool(threads) };
}

/** The caller destroys it. */
export async function openPool(threads: number): Promise<Pool> {
  const started = early?.threads === threads ? early.pool : undefined;
  early = undefined;
  return started ?? newPool(threads);
}
