import { InputError } from '../errors.js';
import { seededRandom } from '../numerics/random.js';
import { SIMULATION_MODELS, type SimulationModel } from '../tails/choices.js';
import { tailEs, tailVar, type GpdTail } from '../tails/gpd.js';
import { ScaledLaw, type LossLaw } from '../tails/loss-law.js';
import { normalLaw } from '../tails/normal-law.js';
import { studentLaw } from '../tails/student-law.js';
import { checkLevels, checkSeed, requireThat } from './options.js';

const GARCH = { mu: 0, omega: 2e-6, alpha: 0.08, beta: 0.9 };

/** Each model's parameters, with their defaults. */
const PARAMETERS = {
  garch: GARCH,
  'garch-t': { ...GARCH, nu: 5 },
  t: { nu: 4, scale: 1 },
  pareto: { shape: 0.5, scale: 1 },
  gpd: { shape: 0.25, scale: 1 },
} as const;

export type SimulationParameters = Partial<Record<'mu' | 'omega' | 'alpha' | 'beta' | 'nu' | 'shape' | 'scale', number>>;

export interface SimulationOptions extends SimulationParameters {
  readonly model?: SimulationModel;
  readonly length?: number;
  readonly seed?: number;
  /** Levels at which to give the true VaR and ES. */
  readonly levels?: readonly number[];
}

export interface Simulation {
  readonly parameters: SimulationParameters;
  readonly losses: Float64Array;
  /** For each day, given the days before it. */
  readonly truth: readonly { readonly level: number; readonly var: Float64Array; readonly es: Float64Array }[];
}

const BURN_IN = 500;

function parametersOf(model: SimulationModel, given: SimulationParameters): Required<SimulationParameters> {
  requireThat(SIMULATION_MODELS.includes(model), 'model', model, `one of ${SIMULATION_MODELS.join(', ')}`);
  const parameters: Record<string, number> = { ...PARAMETERS[model] };
  for (const [name, value] of Object.entries(given).filter(([, value]) => value !== undefined)) {
    if (!(name in parameters)) throw new InputError(`The ${model} model has no --${name}. It takes ${Object.keys(parameters).join(', ')}.`);
    requireThat(Number.isFinite(value), name, value, 'a finite number');
    parameters[name] = value;
  }
  const floors = { omega: 0, scale: 0, nu: 2, shape: model === 'pareto' ? 0 : -Infinity };
  for (const [name, floor] of Object.entries(floors))
    requireThat(!(parameters[name] <= floor), name, parameters[name], `a number above ${floor}`);
  const { alpha, beta } = parameters;
  if (alpha < 0 || beta < 0 || alpha + beta >= 1) {
    throw new InputError(
      `--alpha ${alpha} and --beta ${beta} give no stationary GARCH. Neither may be negative, and their sum must be under 1.`,
    );
  }
  return parameters as Required<SimulationParameters>;
}

const gpdLaw = (tail: GpdTail): LossLaw => ({ var: (level) => tailVar(tail, level), es: (level) => tailEs(tail, level) });

function shockLaw(model: SimulationModel, { nu, shape, scale }: Required<SimulationParameters>): LossLaw {
  if (model === 'garch') return normalLaw;
  if (model === 'garch-t') return studentLaw(nu, 0);
  if (model === 't') return new ScaledLaw(studentLaw(nu, 0), 0, scale * Math.sqrt(nu / (nu - 2)));
  return gpdLaw(model === 'gpd' ? { shape, scale, threshold: 0, rate: 1 } : { shape, scale: shape * scale, threshold: scale, rate: 1 });
}

/** A seeded series of losses whose law is known. A longer one begins with the shorter. */
export function simulateLosses({ model = 'garch', length = 2500, seed = 1, levels, ...given }: SimulationOptions = {}): Simulation {
  requireThat(Number.isInteger(length) && length >= 1 && length <= 2e6, 'length', length, 'a whole number from 1 to 2000000');
  checkSeed(seed);
  const parameters = parametersOf(model, given);
  const law = shockLaw(model, parameters);
  const random = seededRandom(seed, 'simulate');
  const { mu = 0, omega = 1, alpha = 0, beta = 0 } = parameters;
  const losses = new Float64Array(length);
  const sigmas = new Float64Array(length);
  let variance = omega / (1 - alpha - beta);
  for (let t = alpha > 0 ? -BURN_IN : 0; t < length; t++) {
    const sigma = Math.sqrt(variance);
    const shock = sigma * law.var(random());
    if (!Number.isFinite(shock * shock))
      throw new InputError('These parameters give losses too large to hold. Lower the shape or the scale.');
    if (t >= 0) {
      losses[t] = shock - mu;
      sigmas[t] = sigma;
    }
    variance = omega + alpha * shock * shock + beta * variance;
  }
  const daily = (figure: number): Float64Array => sigmas.map((sigma) => sigma * figure - mu);
  return {
    parameters,
    losses,
    truth: (levels ? checkLevels(levels) : []).map((level) => ({ level, var: daily(law.var(level)), es: daily(law.es(level)) })),
  };
}
