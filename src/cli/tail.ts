import type { CommandModule, Options } from 'yargs';
import { DEFAULT_RULE, ESTIMATORS, THRESHOLD_RULES } from '../tails/choices.js';
import { engineOptions } from './engine-options.js';
import { inputOptions } from './input-options.js';
import { runOptions } from './run-options.js';

const valued = { group: 'Tail:', requiresArg: true } as const;

const tailOptions = {
  threshold: { ...valued, type: 'number', describe: 'Fit the values above this', defaultDescription: 'by --rule' },
  'tail-fraction': { ...valued, type: 'string', describe: 'Fit this share of the values, or auto' },
  rule: { ...valued, choices: THRESHOLD_RULES, describe: 'Chooses the threshold', defaultDescription: DEFAULT_RULE },
  estimator: { ...valued, choices: ESTIMATORS, describe: 'Of the GPD', defaultDescription: 'ml' },
  filter: { ...valued, choices: ['none', 'garch'], describe: 'Fit the losses, or their GARCH residuals', defaultDescription: 'none' },
  mean: { ...engineOptions.mean, ...valued },
  side: { ...engineOptions.side, ...valued },
  levels: { ...valued, type: 'string', describe: 'Of VaR and ES', defaultDescription: '0.95,0.99,0.995,0.999' },
  above: { ...valued, type: 'string', describe: 'Give the chance of a loss above these amounts, such as 50,100' },
  blocks: { ...valued, type: 'string', describe: 'Of the maxima: year, quarter, month or a count', defaultDescription: 'by length' },
  days: { ...valued, type: 'number', describe: 'The period of the worst loss', defaultDescription: '250 observations or 365 days' },
  run: { ...valued, type: 'number', describe: 'Values under the threshold that end a cluster', defaultDescription: '5' },
  seed: { ...valued, type: 'number', describe: 'Of the bootstraps', defaultDescription: '1' },
} as const satisfies Record<string, Options>;

export const command: CommandModule = {
  command: 'tail <file>',
  describe: 'Choose a threshold, fit the tail above it and check the fit',
  builder: (yargs) =>
    yargs
      .positional('file', { type: 'string', describe: 'Prices, returns, P&L or losses; dates may repeat or be absent' })
      .options({
        ...tailOptions,
        ...inputOptions,
        out: { ...runOptions.out, defaultDescription: 'results/<name>-tail' },
        json: runOptions.json,
      })
      .example('$0 tail datasets/danish.csv --threshold 10', '')
      .example('$0 tail datasets/bmw.csv --filter garch', ''),
  handler: async (argv) => (await import('./run-tail.js')).tailCommand(argv, Object.keys({ ...tailOptions, ...inputOptions })),
};
