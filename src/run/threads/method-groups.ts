// One series cut into groups of methods, which threads take one by one. A method's forecasts and tests do not depend on the other
// methods, whereas a cut in time would change where warm starts begin, and with them the last digits.
import type { DatedForecasts } from '../../core/data/forecasts.js';
import type { SavedLaws } from '../../core/data/record.js';
import type { Step, Steps } from '../../core/steps.js';
import { KeptTails, type SentTails } from '../../engine/kept-tails.js';
import { settingsOf } from '../../engine/settings.js';
import { firstLawsOf } from '../../pipeline/record/carry-on.js';
import { forecastsOf, type Recipe } from '../../pipeline/score-subject.js';
import type { HistorySubject, Subject } from '../../pipeline/subject.js';
import { withoutLaws } from '../../pipeline/without-laws.js';
import type { LevelResult } from '../../scoring/result.js';
import { levelResultsOf } from '../../scoring/score.js';

/** Under this many window days and simulated steps per method, the work is over before another thread is ready for it. */
const WORK_THAT_PAYS = 1e6;

/** The work that threads share. */
export interface Share {
  readonly subject: HistorySubject;
  readonly recipe: Recipe;
  /** Neighbours in the order of the methods, so that their results need only be put end to end. */
  readonly groups: readonly (readonly string[])[];
  /** In shared memory: 1 for each group that has been taken. */
  readonly taken: Int32Array;
  /** In shared memory: the days done of each group. */
  readonly daysDone: Int32Array;
}

export interface ScoredGroup {
  readonly index: number;
  readonly forecasts: DatedForecasts;
  readonly laws: readonly SavedLaws[];
  readonly results: readonly LevelResult[];
}

/** A group that a worker leaves for the calling thread to test, with each method's tails. */
interface UnscoredGroup extends Omit<ScoredGroup, 'results'> {
  readonly tails: readonly SentTails[];
}

export type TakenGroup = ScoredGroup | UnscoredGroup;

/** A guess from the name, on which only the time taken depends: garch-evt, garch-normal and fhs all fit `garch`. */
const fitOf = (method: string): string => method.replace(/^fhs/, 'garch').replace(/(-(evt|normal|fhs))?(-sqrt)?$/, '');

const UNFITTED = ['hs', 'evt', 'normal', 'age-hs'];
const ENSEMBLE_COST = 6;

/** A fit and a law count one each. */
function costOf(group: readonly string[]): number {
  const fit = fitOf(group[0]);
  return fit === 'ensemble' ? ENSEMBLE_COST : group.length + (UNFITTED.includes(fit) ? 0 : 1);
}

/** Every thread takes memory, so the quick methods that fit no filter get none of their own. */
export const threadsThatPay = (groups: Share['groups']): number =>
  Math.max(2, groups.filter(([method]) => !UNFITTED.includes(fitOf(method))).length);

/** Methods that share a fit stay together. Undefined where a split does not pay. */
export function shareOf(subject: HistorySubject & Subject, recipe: Recipe): Share | undefined {
  // A fund's reference portfolio is forecast with all the methods together.
  if (subject.reference) return undefined;
  const groups: string[][] = [];
  for (const method of new Set(recipe.methods)) {
    if (typeof method !== 'string') return undefined;
    const last = groups.at(-1);
    if (last && fitOf(last[0]) === fitOf(method)) last.push(method);
    else groups.push([method]);
  }
  const { length } = subject.history.values;
  const { window, expanding, horizon, scaling, paths } = settingsOf(recipe.engine);
  const perDay = (expanding ? (window + length) / 2 : window) + (horizon > 1 && scaling === 'simulate' ? paths * horizon : 0);
  if (groups.length < 2 || (length - window) * perDay < WORK_THAT_PAYS) return undefined;
  const counters = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
  return { subject, recipe, groups, taken: counters(groups.length), daysDone: counters(groups.length) };
}

const resultsOf = (forecasts: DatedForecasts, { scoring }: Recipe): LevelResult[] =>
  levelResultsOf(forecasts, { ...scoring, benchmark: undefined });

function sentTailsOf({ methods }: DatedForecasts): SentTails[] | undefined {
  const tails = methods.flatMap(({ tailQuantile }) => KeptTails.sent(tailQuantile) ?? []);
  return tails.length === methods.length ? tails : undefined;
}

/** The group with its results, which are worked out here if a worker left them. */
export function scored(group: TakenGroup, recipe: Recipe): ScoredGroup {
  if ('results' in group) return group;
  const { tails, ...rest } = group;
  const { forecasts } = rest;
  const methods = forecasts.methods.map((method, i) => ({ ...method, tailQuantile: KeptTails.received(tails[i]) }));
  return { ...rest, results: resultsOf({ ...forecasts, methods }, recipe) };
}

/**
 * Forecasts and tests groups until none is left, the costliest first, so that the threads end at about the same time. The calling thread
 * leaves the very costliest for a worker while it has others. A worker that gets only one group leaves its tests to the calling thread,
 * which has compiled them and drawn their null laws by then.
 */
export function* takeGroups({ subject, recipe, groups, taken, daysDone }: Share, thread: 'calling' | 'worker'): Steps<TakenGroup[]> {
  const order = [...groups.keys()].sort((a, b) => costOf(groups[b]) - costOf(groups[a]));
  if (thread === 'calling') order.push(order.shift()!);
  const done: TakenGroup[] = [];
  for (const index of order) {
    if (Atomics.exchange(taken, index, 1) === 1) continue;
    const steps = forecastsOf(subject, { ...recipe, methods: groups[index] });
    let step: IteratorResult<Step, DatedForecasts>;
    while (!(step = steps.next()).done) {
      Atomics.store(daysDone, index, step.value.done);
      yield step.value;
    }
    const isOnlyOne = thread === 'worker' && done.length === 0 && order.every((other) => Atomics.load(taken, other) === 1);
    const tails = isOnlyOne ? sentTailsOf(step.value) : undefined;
    const made = { index, forecasts: withoutLaws(step.value), laws: firstLawsOf(step.value) };
    done.push(tails ? { ...made, tails } : { ...made, results: resultsOf(step.value, recipe) });
  }
  return done;
}
