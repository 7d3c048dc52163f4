// Scenarios that already cover several days.
import { InputError } from '../../core/errors.js';
import type { Doubt } from '../../core/notices/doubts.js';
import { vectorOverlapNotices } from '../../core/notices/vectors.js';
import type { PositionOptions } from '../../core/options/positions.js';
import { isPlainlyApart, overlapOf } from '../../diagnostics/doubts/memory.js';
import type { EngineOptions } from '../../engine/settings.js';
import type { MethodOptions } from '../../forecasting/plan.js';

type Options = EngineOptions & MethodOptions & Pick<PositionOptions, 'scenarios' | 'scenarioHorizon'>;

/** The methods that make nothing of the scenarios' order. */
export const UNFILTERED = ['hs', 'evt', 'normal'];
/** The built-in methods that read their window as a daily history. */
const FILTERED = /^([cet]?garch|aparch|gjr|gas|ewma|fhs|riskmetrics|ensemble|anchored|caviar)/;

const isSquareRoot = (method: unknown): boolean => typeof method === 'string' && method.endsWith('-sqrt');

/** Scenarios of several days settle the horizon, and are by default left unfiltered. */
export function withScenarioHorizon<Given extends Options>(options: Given): Given {
  const { scenarioHorizon: days = 1, horizon = days, scaling, methods = UNFILTERED } = options;
  if (options.scenarioHorizon !== undefined && options.scenarios === undefined) {
    throw new InputError((option) => `${option('scenarioHorizon')} describes scenario vectors. Give ${option('scenarios')} too.`);
  }
  if (days === 1) return options;
  if (horizon !== days) {
    throw new InputError(
      (option) => `Scenarios of ${days} days forecast ${days} days. Give ${option('horizon')} ${days}, or leave it out.`,
    );
  }
  if (scaling === 'sqrt' || methods.some(isSquareRoot)) {
    throw new InputError(
      (option) => `With ${option('scenarioHorizon')} nothing is scaled. Leave out ${option('scaling')}, and -sqrt from any method.`,
    );
  }
  return { ...options, horizon, methods };
}

function isSorted(gains: Float64Array): boolean {
  const steps = gains.subarray(1).map((gain, i) => gain - gains[i]);
  return steps.some((step) => step > 0) !== steps.some((step) => step < 0);
}

/** Whether a vector covers other than the `declared` days: by the file's own dates if it has `stated` any, or else by how it behaves. */
export function horizonDoubts(gains: Float64Array, declared: number, stated: number | undefined): Doubt[] {
  if (stated !== undefined) return stated === declared ? [] : [{ ...vectorOverlapNotices.scenariosStated(stated, declared), grave: true }];
  if (isSorted(gains)) return [];
  if (isPlainlyApart(gains, declared)) return [{ ...vectorOverlapNotices.scenariosApart(declared), grave: false }];
  const overlap = overlapOf(gains, declared);
  return overlap ? [{ ...vectorOverlapNotices.scenariosSummed(overlap.days, overlap.correlation, declared), grave: true }] : [];
}

/** A volatility filter takes each scenario for the day after the one before. */
export function filterDoubts(gains: Float64Array, days: number, methods: readonly string[]): Doubt[] {
  const filtered = methods.filter((method) => FILTERED.test(method));
  const sorted = isSorted(gains);
  if (filtered.length === 0 || (days === 1 && !sorted)) return [];
  const cause = sorted ? 'are sorted by size' : `each cover ${days} days`;
  return [{ ...vectorOverlapNotices.noHistory(cause, filtered.join(', ')), grave: sorted }];
}
