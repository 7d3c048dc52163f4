import { ESTIMATORS } from '../choices.js';
import type { Spelling } from '../errors.js';
import type { OptionGroup } from './schema.js';
import {
  choice,
  custom,
  either,
  level,
  listOf,
  MOST_LEVELS,
  numberThat,
  path,
  repeated,
  share,
  toggle,
  whole,
  type Value,
} from './values.js';

export const MIN_WINDOW = 50;

export const seedOption = { value: whole(0), default: 1, help: 'Seed of every random number' };

/** Under a half it would be a tail probability given by mistake, and its VaR a gain. */
export const confidenceLevel: Value<number> = {
  ...level,
  schema: numberThat((value) => value >= 0.5 && value < 1, '').schema,
  wanted: 'a level from 0.5 to under 1, such as 0.99 for the worst 1% of days',
};

/** How each day's forecast is made. */
export const engineOptions = {
  levels: {
    value: listOf(confidenceLevel, 1, MOST_LEVELS),
    default: [0.95, 0.975, 0.99, 0.995],
    help: 'Comma-separated confidence levels',
  },
  window: { value: whole(MIN_WINDOW), default: 1000, help: 'Days behind each forecast' },
  expanding: {
    value: toggle,
    default: false,
    help: (option: Spelling) => `Start with ${option('window')} days, then keep all earlier days`,
  },
  refit: { value: whole(1), default: 1, help: 'Estimate the filters and CAViaR every N days; volatility is still updated daily' },
  search: {
    value: choice(['follow', 'fresh']),
    default: 'follow',
    help: "Daily refits follow the last day's optima, or are fresh: slower, and free of history",
  },
  mean: { value: choice(['constant', 'zero', 'ar1']), default: 'constant', help: 'Model of the mean' },
  side: { value: choice(['long', 'short']), default: 'long', help: 'The side of the position' },
  tailFraction: { value: either(share(0.1), choice(['auto'])), default: 0.1, help: 'Share of the window in the GPD tail, or auto' },
  estimator: { value: choice(ESTIMATORS), default: 'ml', help: 'Of the GPD' },
  draws: { value: whole(100, 1e7), otherwise: 'exact FHS', help: 'Make FHS resample this many residuals' },
  quantileType: {
    value: whole(1, 9),
    otherwise: '7',
    help: "How hs and FHS read VaR from a sample: a type of R's quantile(), from 1 to 9",
  },
  quantileOf: {
    value: choice(['losses', 'pnl']),
    otherwise: 'losses',
    help: (option: Spelling) => `Apply ${option('quantileType')} to losses at 99%, or to P&L at 1%; only types 1, 3 and 4 differ`,
  },
  lambda: { value: share(0.94), default: 0.94, help: 'Decay of the EWMA filter' },
  horizon: { value: whole(1, 250), default: 1, help: 'Days summed in each loss' },
  scaling: {
    value: choice(['simulate', 'sqrt']),
    default: 'simulate',
    help: 'Over a horizon: simulate paths, or scale by the square root of time',
  },
  paths: { value: whole(100, 1e6), default: 5000, help: 'Simulated paths per forecast over a horizon' },
  seed: seedOption,
} as const satisfies OptionGroup;

const nameOrStrategy = custom<string | object>(
  (given) => typeof given === 'string' || (typeof given === 'object' && given !== null),
  "a method's name, such as garch-evt, or a strategy",
);

/** Which methods run. */
export const methodOptions = {
  methods: { value: listOf(nameOrStrategy, 0), help: 'Comma-separated names; `tailcheck methods` lists them and marks the defaults' },
  strategy: {
    value: repeated(path),
    help: (option: Spelling) => `A JavaScript module with a method of your own, added to ${option('methods')}; may be repeated`,
  },
} as const satisfies OptionGroup;
