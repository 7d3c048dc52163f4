import type { Options } from 'yargs';

const group = 'Models:';
const text = { group, type: 'string', requiresArg: true } as const;
const number = { group, type: 'number', requiresArg: true } as const;

/** The engine holds the defaults and checks the values. */
export const engineOptions = {
  methods: { ...text, describe: 'Comma-separated names; `tailcheck methods` lists them and marks the defaults' },
  strategy: { ...text, describe: 'A JavaScript module with a method of your own, added to --methods; may be repeated' },
  levels: { ...text, describe: 'Comma-separated confidence levels', defaultDescription: '0.95,0.975,0.99,0.995' },
  window: { ...number, describe: 'Days behind each forecast', defaultDescription: '1000' },
  expanding: { group, type: 'boolean', describe: 'Start with --window days, then keep all earlier days' },
  refit: { ...number, describe: 'Estimate the filters every N days; volatility is still updated daily', defaultDescription: '1' },
  search: {
    ...text,
    describe: "Daily refits follow the last day's optima, or are fresh: slower, and free of history",
    defaultDescription: 'follow',
  },
  mean: { ...text, describe: 'Model of the mean: constant, zero or ar1', defaultDescription: 'constant' },
  side: { ...text, describe: 'The position: long or short', defaultDescription: 'long' },
  'tail-fraction': { ...text, describe: 'Share of the window in the GPD tail, or auto', defaultDescription: '0.1' },
  estimator: { ...text, describe: 'Of the GPD: ml, moments, pwm, hill or least-squares', defaultDescription: 'ml' },
  draws: { ...number, describe: 'Make FHS resample this many residuals', defaultDescription: 'exact FHS' },
  lambda: { ...number, describe: 'Decay of the EWMA filter', defaultDescription: '0.94' },
  horizon: { ...number, describe: 'Days summed in each loss', defaultDescription: '1' },
  scaling: { ...text, describe: 'Over a horizon: simulate, or sqrt for the square root of time', defaultDescription: 'simulate' },
  paths: { ...number, describe: 'Simulated paths per forecast over a horizon', defaultDescription: '5000' },
  weights: { ...text, describe: 'Make one portfolio of the series: 0.6,0.4 or A=0.6,B=0.4 or equal' },
} as const satisfies Record<string, Options>;
