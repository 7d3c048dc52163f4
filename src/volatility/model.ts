// A volatility model is a filter plus the density that it is fitted with. Both work on a window divided by its standard deviation.
import { InputError } from '../core/errors.js';
import type { LossLaw } from '../laws/loss-law.js';
import type { Constraint } from '../numerics/newton-step.js';
import { checkFilter } from './check-filter.js';
import type { Filter } from './filter.js';
import type { Twin } from './fitting/pass.js';
import type { ScaledWindow } from './fitting/scaled-window.js';

interface Parameterised {
  readonly name: string;
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** A filter as a search sees it, with its parameters as the first entries of a vector. */
export interface Recursion extends Parameterised {
  readonly filter: Filter;
  readonly twin: Twin | undefined;
  readonly names: readonly string[];
  readonly constraints: readonly Constraint[];
  start(reaction: number, decay: number): number[];
}

/** A law of unit variance. Its parameters stand in p from index `at`. */
export interface Density extends Parameterised {
  readonly start: readonly number[];
  /** Roughly a day's Fisher information on each parameter, to scale the first steps of a search. */
  readonly information: readonly number[];
  /** The log-likelihood of the window as last filtered. Writes its own part of the gradient. */
  score(p: Float64Array, at: number, window: ScaledWindow, gradient: Float64Array): number;
  named(p: Float64Array, at: number): Record<string, number>;
  /** The law of minus a shock. */
  lossLaw(p: Float64Array, at: number): LossLaw;
}

export interface VolatilityModel {
  readonly recursion: Recursion;
  readonly density: Density;
}

const recursions = new WeakMap<Filter, Recursion>();
const builtInParts = new WeakSet<Recursion | Density>();
const builtInNames = new Set<string>();

function frozen<T extends object>(value: T): T {
  for (const part of Object.values(value)) if (typeof part === 'object' && part !== null && !ArrayBuffer.isView(part)) frozen(part);
  return Object.freeze(value);
}

function recursionOf(filter: Filter, twin?: Twin): Recursion {
  const names = Object.keys(filter.parameters);
  const bounds = Object.values(filter.parameters);
  return {
    name: filter.name,
    filter,
    twin,
    names,
    lower: bounds.map(({ lower = -Infinity }) => lower),
    upper: bounds.map(({ upper = Infinity }) => upper),
    constraints: (filter.limits ?? []).map(({ weights, atMost }) => ({
      normal: Float64Array.from(names, (name) => -(weights[name] ?? 0)),
      floor: -atMost,
    })),
    start(reaction, decay) {
      const start = filter.start(reaction, decay);
      return names.map((name) => start[name]);
    },
  };
}

/** Seals one of the package's filters against change. The twin belongs to this very object, so a changed copy runs in plain form. */
export function builtInFilter(filter: Filter, twin?: Twin): Filter {
  const recursion = frozen(recursionOf(filter, twin));
  recursions.set(filter, recursion);
  builtInParts.add(recursion);
  builtInNames.add(filter.name);
  return filter;
}

export function builtInDensity(density: Density): Density {
  builtInParts.add(frozen(density));
  return density;
}

/**
 * A filter with the density to fit it by, for `past.fit` and `past.filtered`.
 * @example volatilityModel(filters.gjr, densities.student)
 */
export function volatilityModel(filter: Filter, density: Density): VolatilityModel {
  if (!recursions.has(filter)) {
    checkFilter(filter);
    recursions.set(filter, recursionOf(filter));
  }
  if (typeof density?.score !== 'function') {
    throw new InputError(`Filter "${filter.name}" has no density to be fitted with. Give one such as densities.normal.`);
  }
  return Object.freeze({ recursion: recursions.get(filter)!, density });
}

export function modelName({ recursion, density }: VolatilityModel): string {
  return density.name === 'normal' ? recursion.name : `${recursion.name}-${density.name}`;
}

export const isBuiltIn = ({ recursion, density }: VolatilityModel): boolean => builtInParts.has(recursion) && builtInParts.has(density);

/** Whether its name could be taken for that of one of the package's models. */
export const hasBuiltInName = (model: VolatilityModel): boolean =>
  [...builtInNames].some((name) => `${modelName(model)}-`.startsWith(`${name}-`));

export function estimatesOf({ names }: Recursion, p: Float64Array): Record<string, number> {
  const estimates: Record<string, number> = {};
  for (let i = 0; i < names.length; i++) estimates[names[i]] = p[i];
  return estimates;
}
