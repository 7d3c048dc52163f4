import type { CommandModule } from 'yargs';
import { runOptions } from './run-options.js';
import { scoringOptions } from './scoring-options.js';

export const command: CommandModule = {
  command: 'merge <shards..>',
  describe: 'Join the folders written with --shard',
  builder: (yargs) =>
    yargs.positional('shards', { type: 'string', describe: 'The results folder of every shard' }).options({
      out: { ...runOptions.out, defaultDescription: 'results/merged' },
      threads: runOptions.threads,
      json: runOptions.json,
      'fail-on': scoringOptions['fail-on'],
      verbose: { ...scoringOptions.verbose, describe: 'List every series' },
    }),
  async handler(argv) {
    const [{ mergeShards }, { flagsOf }, { bookProgress, clearProgress }, { conclude }] = await Promise.all([
      import('../book/merge.js'),
      import('./flags.js'),
      import('./progress.js'),
      import('./conclude.js'),
    ]);
    const { out = 'results/merged', threads, gate, ...display } = flagsOf(argv);
    const outcome = await mergeShards(argv.shards as string[], out, { threads, gate, onSeries: bookProgress() }).finally(clearProgress);
    await conclude(outcome, out, display);
  },
};
