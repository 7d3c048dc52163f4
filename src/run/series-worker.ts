// What a worker thread can be asked to do.
import { Tinypool } from 'tinypool';
import { runSteps } from '../core/steps.js';
import { tablePartOf, type TableRequest } from '../store/codecs.js';
import type { TablePart } from '../store/table-files.js';
import type { Success, Task } from './study/task.js';
import { takeGroups, type Share, type TakenGroup } from './threads/method-groups.js';
import { buffersIn, replyOf, type Reply } from './threads/replies.js';

// The pool would wait for ever on a thread that left quietly, as a user's strategy can make it do.
process.exit = (code): never => {
  throw new Error(`process.exit(${code ?? ''}) was called`);
};

/** The reply as the pool is to send it. The arrays in `partOf` its value are handed over, and this thread can read them no more. */
function handingOver<Value>(reply: Reply<Value>, partOf: (value: Value) => unknown): Reply<Value> {
  const buffers = 'value' in reply ? [...buffersIn(partOf(reply.value))] : [];
  return Tinypool.move({ [Tinypool.transferableSymbol]: buffers, [Tinypool.valueSymbol]: reply } as never) as never;
}

export async function helpWithGroups(share: Share): Promise<Reply<TakenGroup[]>> {
  return handingOver(await replyOf(() => runSteps(takeGroups(share, 'worker'))), (groups) => groups);
}

export const writeTables = (request: TableRequest): Promise<Reply<TablePart>> => replyOf(() => tablePartOf(request));

export default async function work(task: Task): Promise<Reply<Success>> {
  // A worker that only helps with a lone series draws no report, and starts sooner without those modules.
  const { runTask } = await import('./study/task.js');
  // The rows of a CSV are bytes that nothing else holds.
  return handingOver(await replyOf(() => runTask(task)), ({ part }) => task.plan.format === 'csv' && part?.tables.rows);
}
