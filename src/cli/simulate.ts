import type { CommandModule } from 'yargs';
import { SIMULATION_MODELS } from '../tails/choices.js';

const parameter = (describe: string, defaultDescription: string) =>
  ({ group: 'Parameters:', type: 'number', requiresArg: true, describe, defaultDescription }) as const;

export const command: CommandModule = {
  command: 'simulate',
  describe: 'Write a seeded series with a known law, as CSV',
  builder: (yargs) =>
    yargs
      .options({
        model: {
          choices: SIMULATION_MODELS,
          requiresArg: true,
          describe: 'The last three are independent draws',
          defaultDescription: 'garch',
        },
        length: { alias: 'n', type: 'number', requiresArg: true, describe: 'Days', defaultDescription: '2500' },
        seed: { type: 'number', requiresArg: true, describe: 'Of the random numbers', defaultDescription: '1' },
        truth: { type: 'boolean', describe: "Add each day's true VaR and ES" },
        levels: { type: 'string', requiresArg: true, describe: 'Of the true VaR and ES; implies --truth', defaultDescription: '0.99' },
        out: { type: 'string', requiresArg: true, describe: 'A file to write', defaultDescription: 'standard output' },
        mu: parameter('GARCH: mean return', '0'),
        omega: parameter('GARCH: constant', '2e-6'),
        alpha: parameter("GARCH: weight of yesterday's squared shock", '0.08'),
        beta: parameter("GARCH: weight of yesterday's variance", '0.9'),
        nu: parameter('Degrees of freedom, above 2', '5 for garch-t, 4 for t'),
        shape: parameter('Tail shape xi', '0.5 for pareto, 0.25 for gpd'),
        scale: parameter('Of t and gpd; the least loss of pareto', '1'),
      })
      .example('$0 simulate --model garch-t --nu 4 --truth > known.csv', ''),
  handler: async (argv) => (await import('./run-simulate.js')).simulateCommand(argv),
};
