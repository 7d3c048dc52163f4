import { InputError } from '../errors.js';
import { failureOf, runTask, type Outcome, type Task } from './task.js';

export { backtestGroup } from './split.js';

// The pool would wait for ever on a thread that left quietly, as a user's strategy can make it do.
process.exit = (code): never => {
  throw new Error(`process.exit(${code ?? ''}) was called`);
};

export default async function work(task: Task): Promise<Outcome> {
  try {
    return await runTask(task);
  } catch (error) {
    // An error loses its class on the way to the main thread.
    if (error instanceof InputError) return failureOf(task.entry, error);
    throw error;
  }
}
