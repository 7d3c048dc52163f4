// What a correct model would have produced: independent breaches, each with a forecast probability uniform in the tail.
import { seededRandom, type Random } from '../numerics/random.js';
import { monteCarloP } from './outcome.js';
import type { Hits, TailHits } from './sample.js';

export interface Simulation {
  readonly seed: number;
  readonly draws: number;
}

/** The hits of all samples in order of day. Those of day d stand from `starts[d]` up to `starts[d + 1]`. */
interface HitsByDay {
  readonly starts: Int32Array;
  readonly draws: Int32Array;
  readonly survivals: Float64Array;
}

export interface NullLaw {
  readonly samples: readonly TailHits[];
  /** The values over `samples` of each statistic that depends on nothing else. */
  readonly statistics: Map<object, Float64Array>;
  readonly size: number;
  byDay?: HitsByDay;
}

const KEPT_LAWS = 12;
const KEPT_HITS = 3e6;
const laws = new Map<string, NullLaw>();

/** Steps from breach to breach by geometric gaps, so the cost follows the breaches and not the days. */
function drawSamples(days: number, rate: number, draws: number, random: Random): TailHits[] {
  const gapScale = 1 / Math.log1p(-rate);
  const gap = (): number => 1 + Math.floor(Math.log(random()) * gapScale);
  const at = new Int32Array(days);
  return Array.from({ length: draws }, () => {
    let count = 0;
    for (let day = gap() - 1; day < days; day += gap()) at[count++] = day;
    const survival = new Float64Array(count);
    for (let i = 0; i < count; i++) survival[i] = rate * random();
    return { days, rate, at: at.slice(0, count), survival };
  });
}

function forgetOldest(): void {
  let hits = [...laws.values()].reduce((sum, law) => sum + law.size, 0);
  for (const [key, law] of laws) {
    if (laws.size < KEPT_LAWS && hits <= KEPT_HITS) return;
    laws.delete(key);
    hits -= law.size;
  }
}

/** Depends only on its arguments, so methods and series share it and the cache changes no result. */
export function nullLawOf({ days, rate }: Hits, { seed, draws }: Simulation): NullLaw {
  const key = [days, rate, seed, draws].join('/');
  let law = laws.get(key);
  if (!law) {
    forgetOldest();
    const samples = drawSamples(days, rate, draws, seededRandom(seed, 'null law', days, rate));
    law = { samples, statistics: new Map(), size: days * rate * draws };
    laws.set(key, law);
  }
  return law;
}

/** Visiting each day's forecast law once, for all samples, keeps it in the processor's cache. */
export function hitsByDay(law: NullLaw): HitsByDay {
  if (law.byDay) return law.byDay;
  const { days } = law.samples[0];
  const starts = new Int32Array(days + 1);
  for (const { at } of law.samples) for (let i = 0; i < at.length; i++) starts[at[i] + 1]++;
  for (let day = 0; day < days; day++) starts[day + 1] += starts[day];
  const free = starts.slice();
  const draws = new Int32Array(starts[days]);
  const survivals = new Float64Array(starts[days]);
  law.samples.forEach(({ at, survival }, draw) => {
    for (let i = 0; i < at.length; i++) {
      const place = free[at[i]]++;
      draws[place] = draw;
      survivals[place] = survival[i];
    }
  });
  return (law.byDay = { starts, draws, survivals });
}

export function statisticOver({ samples }: NullLaw, statistic: (hits: TailHits) => number): Float64Array {
  return Float64Array.from(samples, (hits) => statistic(hits));
}

/** The p-value of a statistic that is a function of the hits alone. Its null values are kept under the function's identity. */
export function pivotalP(observed: number, statistic: (hits: TailHits) => number, hits: Hits, simulation: Simulation): number {
  const law = nullLawOf(hits, simulation);
  const values = law.statistics.get(statistic) ?? statisticOver(law, statistic);
  law.statistics.set(statistic, values);
  return monteCarloP(observed, values);
}
