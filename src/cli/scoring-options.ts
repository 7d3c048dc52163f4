import type { Options } from 'yargs';
import type { ScoringOptions } from '../scoring/result.js';

const group = 'Scoring:';

export const scoringOptions = {
  from: { group, type: 'string', requiresArg: true, describe: 'Score from this date (YYYY, YYYY-MM or YYYY-MM-DD)' },
  to: { group, type: 'string', requiresArg: true, describe: 'Score up to this date, inclusive' },
  benchmark: { group, type: 'string', requiresArg: true, describe: 'Method the others are tested against [default: hs, or the first]' },
  simulations: { group, type: 'number', requiresArg: true, describe: 'Draws behind each simulated p-value [default: 999]' },
  seed: { group, type: 'number', requiresArg: true, default: 1, describe: 'Seed of every random number' },
  'fail-on': { group, choices: ['red', 'amber', 'reject'], requiresArg: true, describe: 'Exit 3 if a model is in this zone or rejected' },
  verbose: { group, type: 'boolean', describe: 'Show every test, comparison and year' },
} as const satisfies Record<string, Options>;

export function scoringOptionsOf(argv: Readonly<Record<string, unknown>>): ScoringOptions {
  const { seed, simulations, benchmark, from, to } = argv as ScoringOptions;
  return { seed, simulations, benchmark, from, to };
}
