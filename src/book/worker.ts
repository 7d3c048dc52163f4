import { InputError } from '../errors.js';
import { diskTrouble } from '../store/disk-error.js';
import { failureOf, runTask, type Outcome, type Task } from './task.js';

export { backtestGroup } from './split.js';

// The pool would wait for ever on a thread that left quietly, as a user's strategy can make it do.
process.exit = (code): never => {
  throw new Error(`process.exit(${code ?? ''}) was called`);
};

/** A refused write ends the whole run, not just its series. */
export type Reply = Outcome | { readonly refusedWrite: Pick<NodeJS.ErrnoException, 'code' | 'path'> };

export default async function work(task: Task): Promise<Reply> {
  try {
    return await runTask(task);
  } catch (error) {
    // An error loses its class and its code on the way to the main thread.
    if (error instanceof InputError) return failureOf(task.entry, error);
    if (!diskTrouble(error)) throw error;
    const { code, path } = error as NodeJS.ErrnoException;
    return { refusedWrite: { code, path } };
  }
}
