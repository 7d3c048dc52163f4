import type { Options } from 'yargs';

const group = 'Run:';

export const runOptions = {
  out: { group, type: 'string', requiresArg: true, describe: 'Folder for the results', defaultDescription: 'results/<name>' },
  format: { group, choices: ['csv', 'parquet'], requiresArg: true, describe: 'Of the daily tables', defaultDescription: 'csv' },
  threads: { group, type: 'number', requiresArg: true, describe: 'Worker threads', defaultDescription: 'all cores' },
  resume: { group, type: 'boolean', describe: 'Skip finished series whose data and settings are unchanged' },
  shard: { group, type: 'string', requiresArg: true, describe: 'Run one share of a book, such as 3/20, for `tailcheck merge`' },
  position: { group, type: 'number', requiresArg: true, describe: 'Show the next forecast in money, for a position of this value' },
  json: { group, type: 'boolean', describe: 'Print the result as JSON' },
} as const satisfies Record<string, Options>;
