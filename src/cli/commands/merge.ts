import type { Argv } from 'yargs';
import { MERGE } from '../../core/options/commands.js';
import { displayOptions } from '../display.js';
import { optionsOf, withFlags, type Arguments } from '../flags.js';
import { clearProgress, showProgress, warnOfFailure } from '../progress.js';

export const builder = (yargs: Argv): Argv =>
  withFlags(yargs, { ...MERGE, Output: displayOptions }).positional('shards', {
    type: 'string',
    describe: 'The results folder of every shard',
  });

export async function handler(argv: Arguments): Promise<void> {
  const options = { out: MERGE.Run.out.otherwise, ...optionsOf(argv, MERGE.Run) };
  const { mergeShards, conclude } = await import('../work.js');
  const outcome = await mergeShards(argv.shards as string[], options, (entry) => {
    warnOfFailure(entry);
    showProgress({ counting: 'series', done: entry.index + 1, series: entry.name });
  }).finally(clearProgress);
  await conclude(outcome, options.out, optionsOf(argv, displayOptions));
}
